package org.gec.core.internal.kernel;

import org.gec.api.backend.Workers;

/** Two bundles crossed into one. Its tables are built from theirs, and its sums are folded into theirs. */
final class BundlePair extends Bundle {
    private final Bundle major;
    private final Bundle minor;

    BundlePair(Bundle major, Bundle minor, Workers workers) {
        super(new char[major.codes.length], major.cells * minor.cells, null);
        this.major = major;
        this.minor = minor;
        RowRanges.inParallel(
                codes.length, workers, (from, to) -> cross(major.codes, minor.codes, minor.cells, from, to, codes));
    }

    private static void cross(char[] major, char[] minor, int minorCells, int from, int to, char[] crossed) {
        for (int row = from; row < to; row++) {
            crossed[row] = (char) (major[row] * minorCells + minor[row]);
        }
    }

    @Override
    void tabulate(double[] coefficients, double[] table) {
        double[] ofMajor = new double[major.cells];
        double[] ofMinor = new double[minor.cells];
        major.tabulate(coefficients, ofMajor);
        minor.tabulate(coefficients, ofMinor);
        for (int cell = 0; cell < ofMajor.length; cell++) {
            writeSums(ofMajor[cell], ofMinor, table, cell * ofMinor.length);
        }
    }

    private static void writeSums(double addend, double[] values, double[] table, int start) {
        for (int i = 0; i < values.length; i++) {
            table[start + i] = addend + values[i];
        }
    }

    @Override
    void tabulateProducts(double[] factors, double[] table) {
        double[] ofMajor = new double[major.cells];
        double[] ofMinor = new double[minor.cells];
        major.tabulateProducts(factors, ofMajor);
        minor.tabulateProducts(factors, ofMinor);
        for (int cell = 0; cell < ofMajor.length; cell++) {
            writeProducts(ofMajor[cell], ofMinor, table, cell * ofMinor.length);
        }
    }

    private static void writeProducts(double factor, double[] values, double[] table, int start) {
        for (int i = 0; i < values.length; i++) {
            table[start + i] = factor * values[i];
        }
    }

    @Override
    void addToColumns(double[] cellSums, double[] columnSums) {
        double[] ofMajor = new double[major.cells];
        double[] ofMinor = new double[minor.cells];
        for (int cell = 0; cell < ofMajor.length; cell++) {
            ofMajor[cell] = addAndSum(cellSums, cell * ofMinor.length, ofMinor);
        }
        major.addToColumns(ofMajor, columnSums);
        minor.addToColumns(ofMinor, columnSums);
    }

    /** Adds a run of values to the sums, and returns the run's own sum. */
    private static double addAndSum(double[] values, int start, double[] sums) {
        double sum = 0;
        for (int i = 0; i < sums.length; i++) {
            sums[i] += values[start + i];
            sum += values[start + i];
        }
        return sum;
    }
}
