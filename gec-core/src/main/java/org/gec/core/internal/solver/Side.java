package org.gec.core.internal.solver;

import java.util.Arrays;

/** The lower or the upper ends of the {@link CentralPath}'s box: the room left to each, and the force that it exerts. */
final class Side {
    private static final double TO_THE_END = 0.995;

    /** 1 for lower ends, and −1 for upper ones. */
    final int sign;

    private final int[] finite;

    /** In 32 digits, or the point would drift across an end that it is all but on. */
    private final ExactSums room;

    private final double[] forces;

    Side(int sign, double[] point, double[] ends, double barrier) {
        this.sign = sign;
        finite = Indices.where(Indices.upTo(ends.length), i -> Double.isFinite(ends[i]));
        room = new ExactSums(point).times(sign);
        forces = new double[ends.length];
        for (int i : finite) {
            room.add(i, -sign * ends[i]);
            forces[i] = barrier / room.high[i];
        }
    }

    /** Returns the barrier's curvature. */
    double stiffness(int i) {
        return forces[i] == 0 ? 0 : forces[i] / room.high[i];
    }

    /** Returns whether an end is no further than this. */
    boolean isWithin(int i, double distance) {
        return forces[i] > 0 && room.high[i] <= distance;
    }

    /** Adds the barrier's push away from the ends. */
    void push(double barrier, ExactSums pull) {
        for (int i : finite) {
            pull.add(i, sign * barrier / room.high[i]);
        }
    }

    /** Returns the share of a step that stays short of the ends. */
    double stride(double[] step) {
        return Arrays.stream(finite)
                .mapToDouble(i -> share(room.high[i], sign * step[i]))
                .reduce(1, Math::min);
    }

    /** Returns Newton's change in the forces that goes with a step. */
    double[] changes(double barrier, double[] step) {
        double[] changes = new double[forces.length];
        for (int i : finite) {
            changes[i] = (barrier - forces[i] * sign * step[i]) / room.high[i] - forces[i];
        }
        return changes;
    }

    /** Returns the share of those changes that keeps every force above 0. */
    double forceStride(double[] changes) {
        return Arrays.stream(finite)
                .mapToDouble(i -> share(forces[i], changes[i]))
                .reduce(1, Math::min);
    }

    private static double share(double value, double change) {
        return change < 0 ? -TO_THE_END * value / change : 1;
    }

    void advance(double stride, ExactSums step, double forceStride, double[] changes) {
        room.addScaled(sign * stride, step);
        for (int i : finite) {
            forces[i] += forceStride * changes[i];
        }
    }
}
