package org.gec.core.internal.table;

import java.util.Arrays;

/** Small operations on arrays. */
public final class Vectors {
    private Vectors() {}

    /** Returns an array with one value throughout. */
    public static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    /** Returns the sum, compensated so that its error does not grow with the length. */
    public static double sum(double[] values) {
        double sum = 0;
        double lost = 0;
        for (int from = 0; from < values.length; from += 256) {
            double part = plainSum(values, from, Math.min(values.length, from + 256));
            double next = sum + (part - lost);
            lost = Double.isFinite(next) ? (next - sum) - (part - lost) : 0;
            sum = next;
        }
        return sum;
    }

    /** Returns the sum of a short range, without compensation. */
    public static double plainSum(double[] values, int from, int to) {
        double sum = 0;
        int i = from;
        for (; i + 3 < to; i += 4) {
            sum += (values[i] + values[i + 1]) + (values[i + 2] + values[i + 3]);
        }
        for (; i < to; i++) {
            sum += values[i];
        }
        return sum;
    }

    /** Adds the other arrays to the first, in order, and returns it. */
    public static double[] addIntoFirst(double[][] parts) {
        for (int part = 1; part < parts.length; part++) {
            addScaled(parts[0], 1, parts[part]);
        }
        return parts[0];
    }

    /** Returns Σaᵢbᵢ over the length of a. */
    public static double dot(double[] a, double[] b) {
        return dot(a, b, 0, a.length);
    }

    /** Returns Σaᵢbᵢ over a range. It adds in fours as {@link #plainSum} does, or each addition would wait for the last. */
    public static double dot(double[] a, double[] b, int from, int to) {
        double sum = 0;
        int i = from;
        for (; i + 3 < to; i += 4) {
            sum += (a[i] * b[i] + a[i + 1] * b[i + 1]) + (a[i + 2] * b[i + 2] + a[i + 3] * b[i + 3]);
        }
        for (; i < to; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Adds factor·source to the start of target. */
    public static void addScaled(double[] target, double factor, double[] source) {
        addScaled(target, factor, source, 0, source.length);
    }

    /** Adds factor·source to target over a range. */
    public static void addScaled(double[] target, double factor, double[] source, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] += factor * source[i];
        }
    }

    /** Returns factor·values. */
    public static double[] scaled(double factor, double[] values) {
        double[] result = new double[values.length];
        addScaled(result, factor, values);
        return result;
    }

    /** Returns the products aᵢbᵢ. */
    public static double[] times(double[] a, double[] b) {
        return multiplyBy(a.clone(), b);
    }

    /** Multiplies each of the target's entries by its factor, and returns the target. */
    public static double[] multiplyBy(double[] target, double[] factors) {
        for (int i = 0; i < target.length; i++) {
            target[i] *= factors[i];
        }
        return target;
    }

    /** Returns the least value, which is infinite if there is none. */
    public static double least(double[] values) {
        double least = Double.POSITIVE_INFINITY;
        for (double value : values) {
            least = Math.min(least, value);
        }
        return least;
    }

    /** Returns the greatest absolute value. */
    public static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
