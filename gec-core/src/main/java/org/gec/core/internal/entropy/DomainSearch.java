package org.gec.core.internal.entropy;

import java.util.function.DoubleUnaryOperator;
import org.gec.api.Entropy;
import org.gec.api.Interval;
import org.gec.core.BadInputException;

/** Finds the domain of a ρ′ that states none: the stretch around a positive weight where it is finite and rises. */
final class DomainSearch {
    private static final double NEAR_ZERO = 1e-25;

    private DomainSearch() {}

    static Interval of(Entropy entropy) {
        DoubleUnaryOperator weight = Probes.lenient(entropy::weight);
        for (int octave = 0; octave <= 60; octave++) {
            for (double size : new double[] {Math.scalb(0.75, octave), Math.scalb(0.75, -octave)}) {
                for (double dual : new double[] {-size, size}) {
                    double here = weight.applyAsDouble(dual);
                    double next = weight.applyAsDouble(dual + size * 1e-6);
                    if (here > 0 && next > here && Double.isFinite(next)) {
                        return new Interval(end(weight, dual, -1), end(weight, dual, 1));
                    }
                }
            }
        }
        // A plugin that fails everywhere should be reported for that failure.
        double atZero = entropy.weight(0);
        throw new BadInputException(
                "invalid-plugin",
                "The entropy " + entropy.id() + " has no dual value at which its weight is positive and rising;"
                        + " weight(0) is " + atZero + ".");
    }

    private static double end(DoubleUnaryOperator weight, double start, int direction) {
        double good = start;
        for (double step = Math.abs(start) / 16; step < 1e150; step *= step < 1e6 ? 1.25 : 16) {
            double next = start + direction * step;
            if (!continues(weight, good, next, direction)) {
                double from = good;
                double last = Probes.lastWhere(dual -> continues(weight, from, dual, direction), from, next);
                double end = direction > 0 ? Math.nextUp(last) : Math.nextDown(last);
                if (stopsAbruptly(weight, last, Math.min(Math.abs(start - last), 1) * direction)) {
                    return direction * Double.POSITIVE_INFINITY;
                }
                if (Math.abs(end) < NEAR_ZERO) {
                    return 0;
                }
                boolean overflows = Math.abs(end) > 1 && Math.abs(weight.applyAsDouble(last)) > 1e300;
                return overflows ? direction * Double.POSITIVE_INFINITY : end;
            }
            good = next;
        }
        return direction * Double.POSITIVE_INFINITY;
    }

    /**
     * At a true end the slope tends to 0 or to infinity. A function that stops in mid-course is faulty, and the fault
     * should be reported when a solve meets it, not be taken for a bound on the weights.
     */
    private static boolean stopsAbruptly(DoubleUnaryOperator weight, double last, double span) {
        double atEnd = weight.applyAsDouble(last);
        double near = (atEnd - weight.applyAsDouble(last - 1e-7 * span)) / 1e-7;
        double far = (atEnd - weight.applyAsDouble(last - 1e-3 * span)) / 1e-3;
        return Math.abs(near / far - 1) < 0.1;
    }

    /** Past a pole a formula either jumps back or turns round, so both are looked for. */
    private static boolean continues(DoubleUnaryOperator weight, double from, double to, int direction) {
        double there = weight.applyAsDouble(to);
        double slack = 1e-13 * Math.abs(there);
        double justBefore = weight.applyAsDouble(to - direction * Math.max(Math.ulp(to), Math.abs(to) * 1e-11));
        return Double.isFinite(there)
                && direction * (there - weight.applyAsDouble(from)) >= -slack
                && direction * (there - justBefore) >= -slack;
    }
}
