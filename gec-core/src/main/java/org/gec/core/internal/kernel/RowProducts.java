package org.gec.core.internal.kernel;

import static org.gec.core.internal.kernel.Arithmetic.GROUP;

import java.util.Arrays;

/**
 * Σxx′ of many columns without the Vector API. It adds four rows at a time in a loop that the compiler vectorises, which
 * beats scalar tiles once that loop is long. The order of additions is theirs, and so are the bits. For one thread.
 */
final class RowProducts {
    static final int LEAST_COLUMNS = 96;

    private final double[][] rows;

    RowProducts(int columns) {
        rows = new double[GROUP][columns];
    }

    /** Adds to the lower triangle, from strips that are one group wide. */
    void add(double[][] strips, int count, double[][] product) {
        for (int first = 0; first < count; first += GROUP) {
            for (int row = 0; row < GROUP; row++) {
                if (first + row < count) {
                    load(strips, first + row, rows[row]);
                } else {
                    Arrays.fill(rows[row], 0);
                }
            }
            for (int j = 0; j < product.length; j++) {
                addFour(product[j], j, rows[0], rows[1], rows[2], rows[3]);
            }
        }
    }

    /** Adds to the lower triangle in single precision, from whole rows. */
    static void add(float[][] rows, int count, float[][] product) {
        for (int first = 0; first < count; first += GROUP) {
            for (int j = 0; j < product.length; j++) {
                addFour(product[j], j, rows[first], rows[first + 1], rows[first + 2], rows[first + 3]);
            }
        }
    }

    private static void addFour(float[] sums, int j, float[] as, float[] bs, float[] cs, float[] ds) {
        float a = as[j];
        float b = bs[j];
        float c = cs[j];
        float d = ds[j];
        for (int k = 0; k <= j; k++) {
            sums[k] = sums[k] + a * as[k] + b * bs[k] + c * cs[k] + d * ds[k];
        }
    }

    private static void load(double[][] strips, int row, double[] values) {
        int at = GROUP * row;
        for (int j = 0; j < values.length; j += GROUP) {
            double[] strip = strips[j / GROUP];
            values[j] = strip[at];
            values[j + 1] = strip[at + 1];
            values[j + 2] = strip[at + 2];
            values[j + 3] = strip[at + 3];
        }
    }

    private static void addFour(double[] sums, int j, double[] as, double[] bs, double[] cs, double[] ds) {
        double a = as[j];
        double b = bs[j];
        double c = cs[j];
        double d = ds[j];
        for (int k = 0; k <= j; k++) {
            sums[k] = sums[k] + a * as[k] + b * bs[k] + c * cs[k] + d * ds[k];
        }
    }
}
