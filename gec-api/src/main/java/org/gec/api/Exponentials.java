package org.gec.api;

/** The exponential of many numbers at once, for {@link Entropy#weightsAndSlopes}, where it is most of a solve's cost. */
public final class Exponentials {
    private static final int BITS = 8;
    private static final int STEPS = 1 << BITS;

    // ln 2 in two parts. The first ends in zeros, so that its multiples are exact.
    private static final double STEP_HIGH = 0x1.62e42feep-1 / STEPS;
    private static final double STEP_LOW = 0x1.a39ef35793c76p-33 / STEPS;
    private static final double STEPS_PER_UNIT = 1 / (STEP_HIGH + STEP_LOW);

    /** Adding this leaves the nearest whole number in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    /** Within this, the result is a normal number. */
    private static final double ORDINARY = 700;

    private static final int MANTISSA_BITS = 52;
    private static final long[] POWERS_OF_TWO = new long[STEPS];

    static {
        for (int step = 0; step < STEPS; step++) {
            POWERS_OF_TWO[step] = Double.doubleToRawLongBits(StrictMath.pow(2, step / (double) STEPS));
        }
    }

    private Exponentials() {}

    /**
     * Writes exp(values[i] + shift) for the first {@code count} values, within two units in the last place. It is
     * several times faster than {@link Math#exp}, and treats overflow, underflow and NaN as that does. The two arrays
     * may be one.
     */
    public static void exp(double[] values, double shift, double[] results, int count) {
        double[] arguments = values == results ? values.clone() : values;
        writeGrowthPastStep(arguments, shift, results, count);
        applySteps(arguments, shift, results, count);
    }

    /** Writes exp(r) − 1 for each distance r from the nearest step. Kept apart, this loop is vectorised by the JIT. */
    private static void writeGrowthPastStep(double[] values, double shift, double[] growths, int count) {
        for (int i = 0; i < count; i++) {
            double x = values[i] + shift;
            double steps = x * STEPS_PER_UNIT + ROUNDER - ROUNDER;
            double rest = x - steps * STEP_HIGH - steps * STEP_LOW;
            growths[i] = rest + rest * rest * (1.0 / 2 + rest * (1.0 / 6 + rest * (1.0 / 24)));
        }
    }

    private static void applySteps(double[] values, double shift, double[] results, int count) {
        for (int i = 0; i < count; i++) {
            double x = values[i] + shift;
            long steps = Double.doubleToRawLongBits(x * STEPS_PER_UNIT + ROUNDER);
            double power = Double.longBitsToDouble(
                    POWERS_OF_TWO[(int) steps & (STEPS - 1)] + (steps >> BITS << MANTISSA_BITS));
            results[i] = Math.abs(x) < ORDINARY ? power + power * results[i] : StrictMath.exp(x);
        }
    }
}
