package org.gec.core.internal.kernel;

/** The inner loops in plain Java. Sums run several at a time, since one alone would wait on each addition. */
final class PlainArithmetic implements Arithmetic {
    @Override
    public void addCombination(
            double[][] columns, double[] centres, double[] factors, int from, int count, double[] block) {
        for (int j = 0; j < columns.length; j++) {
            double[] column = columns[j];
            double centre = centres[j];
            double factor = factors[j];
            for (int i = 0; i < count; i++) {
                block[i] += (column[from + i] - centre) * factor;
            }
        }
    }

    @Override
    public void addDots(
            double[][] columns, double[] centres, int from, int count, double[] block, double[] sums, int offset) {
        for (int j = 0; j < columns.length; j++) {
            double[] column = columns[j];
            double centre = centres[j];
            double even = 0;
            double odd = 0;
            int i = 0;
            for (; i + 1 < count; i += 2) {
                even += (column[from + i] - centre) * block[i];
                odd += (column[from + i + 1] - centre) * block[i + 1];
            }
            sums[offset + j] += even + odd + (i < count ? (column[from + i] - centre) * block[i] : 0);
        }
    }

    @Override
    public void pack(
            double[] column, double centre, double scale, int from, int count, double[] roots, double[] packed) {
        for (int i = 0; i < count; i++) {
            packed[i] = (column[from + i] - centre) * scale * roots[i];
        }
    }

    @Override
    public void addProducts(double[][] panel, int columns, int rows, double[][] products) {
        for (int j = 0; j < columns; j += 2) {
            for (int k = 0; k <= j + 1 && k < columns; k += 3) {
                addTile(panel, j, k, rows, products);
            }
        }
    }

    private static void addTile(double[][] panel, int j, int k, int rows, double[][] products) {
        double[] upper = panel[j];
        double[] lower = panel[j + 1];
        double[] left = panel[k];
        double[] middle = panel[k + 1];
        double[] right = panel[k + 2];
        double upperLeft = 0;
        double upperMiddle = 0;
        double upperRight = 0;
        double lowerLeft = 0;
        double lowerMiddle = 0;
        double lowerRight = 0;
        for (int i = 0; i < rows; i++) {
            upperLeft += upper[i] * left[i];
            upperMiddle += upper[i] * middle[i];
            upperRight += upper[i] * right[i];
            lowerLeft += lower[i] * left[i];
            lowerMiddle += lower[i] * middle[i];
            lowerRight += lower[i] * right[i];
        }
        products[j][k] += upperLeft;
        products[j][k + 1] += upperMiddle;
        products[j][k + 2] += upperRight;
        products[j + 1][k] += lowerLeft;
        products[j + 1][k + 1] += lowerMiddle;
        products[j + 1][k + 2] += lowerRight;
    }
}
