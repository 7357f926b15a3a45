package org.gec.api;

/**
 * The real numbers strictly between two ends, either of which may be infinite.
 *
 * @param lower the lower end
 * @param upper the upper end, above the lower
 */
public record Interval(double lower, double upper) {
    /** Every real number. */
    public static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Checks that the ends are in order. */
    public Interval {
        if (!(lower < upper)) {
            throw new IllegalArgumentException("an interval needs lower < upper, not " + lower + " and " + upper);
        }
    }

    /** Returns (lower, ∞). */
    public static Interval above(double lower) {
        return new Interval(lower, Double.POSITIVE_INFINITY);
    }

    /** Returns (−∞, upper). */
    public static Interval below(double upper) {
        return new Interval(Double.NEGATIVE_INFINITY, upper);
    }

    /** Returns whether the value is strictly inside; false for NaN. */
    public boolean contains(double value) {
        return value > lower && value < upper;
    }
}
