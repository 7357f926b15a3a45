package org.gec.core.internal.kernel;

import org.jspecify.annotations.Nullable;

/** The inner loops in plain Java. Sums run several at a time, since one alone would wait on each addition. */
final class PlainArithmetic implements Arithmetic {
    private @Nullable RowProducts byRows;

    @Override
    public int stripWidth() {
        return GROUP;
    }

    @Override
    public void addCombination(
            double[][] columns, double[] centres, double[] factors, int j, int from, int count, double[] block) {
        double[] a = columns[j];
        double[] b = columns[j + 1];
        double[] c = columns[j + 2];
        double[] d = columns[j + 3];
        double centreA = centres[j];
        double centreB = centres[j + 1];
        double centreC = centres[j + 2];
        double centreD = centres[j + 3];
        double factorA = factors[j];
        double factorB = factors[j + 1];
        double factorC = factors[j + 2];
        double factorD = factors[j + 3];
        for (int i = 0; i < count; i++) {
            block[i] = block[i]
                    + (a[from + i] - centreA) * factorA
                    + (b[from + i] - centreB) * factorB
                    + (c[from + i] - centreC) * factorC
                    + (d[from + i] - centreD) * factorD;
        }
    }

    @Override
    public void addDots(
            double[][] columns, double[] centres, int j, int from, int count, double[] block, double[] sums) {
        double[] a = columns[j];
        double[] b = columns[j + 1];
        double[] c = columns[j + 2];
        double[] d = columns[j + 3];
        double centreA = centres[j];
        double centreB = centres[j + 1];
        double centreC = centres[j + 2];
        double centreD = centres[j + 3];
        for (int way = 0; way < WAYS; way++) {
            double sumA = 0;
            double sumB = 0;
            double sumC = 0;
            double sumD = 0;
            for (int i = way; i < count; i += WAYS) {
                sumA += (a[from + i] - centreA) * block[i];
                sumB += (b[from + i] - centreB) * block[i];
                sumC += (c[from + i] - centreC) * block[i];
                sumD += (d[from + i] - centreD) * block[i];
            }
            sums[j] += sumA;
            sums[j + 1] += sumB;
            sums[j + 2] += sumC;
            sums[j + 3] += sumD;
        }
    }

    @Override
    public void addProducts(double[][] strips, int count, double[][] lower) {
        if (lower.length >= RowProducts.LEAST_COLUMNS) {
            byRows = byRows != null ? byRows : new RowProducts(lower.length);
            byRows.add(strips, count, lower);
            return;
        }
        for (int k = 0; k < lower.length; k += GROUP) {
            for (int j = k; j < lower.length; j += 2) {
                addTwoRows(strips[j / GROUP], j % GROUP, strips[k / GROUP], count, lower[j], lower[j + 1], k);
            }
        }
    }

    @Override
    public void addProducts(float[][] rows, int count, float[][] lower) {
        RowProducts.add(rows, count, lower);
    }

    private static void addTwoRows(
            double[] left, int first, double[] right, int rows, double[] upper, double[] lower, int k) {
        double upper0 = upper[k];
        double upper1 = upper[k + 1];
        double upper2 = upper[k + 2];
        double upper3 = upper[k + 3];
        double lower0 = lower[k];
        double lower1 = lower[k + 1];
        double lower2 = lower[k + 2];
        double lower3 = lower[k + 3];
        for (int at = 0; at < rows * GROUP; at += GROUP) {
            double a = left[at + first];
            double b = left[at + first + 1];
            upper0 += a * right[at];
            lower0 += b * right[at];
            upper1 += a * right[at + 1];
            lower1 += b * right[at + 1];
            upper2 += a * right[at + 2];
            lower2 += b * right[at + 2];
            upper3 += a * right[at + 3];
            lower3 += b * right[at + 3];
        }
        store(upper, k, upper0, upper1, upper2, upper3);
        store(lower, k, lower0, lower1, lower2, lower3);
    }

    @Override
    public void addRows(
            double[] strip, int columns, double[] factors, int[] places, int count, double[] table, int offset) {
        for (int i = 0; i < count; i++) {
            int at = offset + places[i];
            double factor = factors[i];
            table[at] += strip[GROUP * i] * factor;
            table[at + 1] += strip[GROUP * i + 1] * factor;
            table[at + 2] += strip[GROUP * i + 2] * factor;
            table[at + 3] += strip[GROUP * i + 3] * factor;
        }
    }

    private static void store(double[] row, int at, double a, double b, double c, double d) {
        row[at] = a;
        row[at + 1] = b;
        row[at + 2] = c;
        row[at + 3] = d;
    }
}
