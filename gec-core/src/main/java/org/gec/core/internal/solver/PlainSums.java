package org.gec.core.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gec.api.backend.CodedTerm;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.NumericColumn;
import org.gec.core.internal.table.Vectors;

/**
 * The audit's loops, which add Σωx and Σ|ωx| over some rows straight from the matrix's arrays. They sum chunk by chunk, since adding
 * millions of equal weights one at a time rounds the same way each time. For one thread.
 */
final class PlainSums {
    private static final int LEAST_CHUNK_ROWS = 1 << 11;

    private final DesignMatrix matrix;
    private final double[] weights;
    private final double[] sums;
    private final double[] magnitudes;
    private final List<LevelSums> tables;

    /** Each coded column's sum over the chunk in hand. */
    private final double[] chunkSums;

    /** The same of the sizes, where they may differ from the values. */
    private final double[] chunkSizes;

    PlainSums(DesignMatrix matrix, double[] weights, double[] sums, double[] magnitudes) {
        this.matrix = matrix;
        this.weights = weights;
        this.sums = sums;
        this.magnitudes = magnitudes;
        List<Integer> ofLevels = new ArrayList<>();
        for (int term = 0; term < matrix.codedTerms().size(); term++) {
            CodedTerm coded = matrix.codedTerms().get(term);
            if (coded.multipliers() == null && coded.levels() > 1) {
                ofLevels.add(term);
            }
        }
        tables = LevelSums.of(matrix, ofLevels);
        chunkSums = new double[matrix.firstNumericColumn()];
        chunkSizes = new double[chunkSums.length];
    }

    /** Adds the rows from one index up to another. */
    void add(int start, int end) {
        int chunkRows = Math.max(LEAST_CHUNK_ROWS, 8 * chunkSums.length);
        for (LevelSums table : tables) {
            chunkRows = Math.max(chunkRows, 8 * table.size());
        }
        for (int from = start; from < end; from += chunkRows) {
            int to = Math.min(end, from + chunkRows);
            addCoded(from, to);
            for (int j = 0; j < matrix.numericColumns().size(); j += 4) {
                addFourNumeric(j, from, to);
            }
        }
    }

    private void addCoded(int from, int to) {
        boolean signed = hasNegative(weights, from, to);
        for (int table = 0; table < tables.size() && !signed; table++) {
            tables.get(table).add(weights, from, to);
            tables.get(table).moveTo(chunkSums);
        }
        for (int term = 0; term < matrix.codedTerms().size(); term++) {
            CodedTerm coded = matrix.codedTerms().get(term);
            int first = matrix.firstColumn(term);
            boolean hasSizes = signed || coded.multipliers() != null;
            if (hasSizes) {
                addOfAnySign(coded, first, from, to);
            } else if (coded.levels() == 1) {
                chunkSums[first] = Vectors.plainSum(weights, from, to);
            }
            for (int column = first; column < first + coded.levels(); column++) {
                sums[column] += chunkSums[column];
                magnitudes[column] += hasSizes ? chunkSizes[column] : chunkSums[column];
            }
        }
        Arrays.fill(chunkSums, 0);
        Arrays.fill(chunkSizes, 0);
    }

    private static boolean hasNegative(double[] values, int from, int to) {
        for (int row = from; row < to; row++) {
            if (values[row] < 0) {
                return true;
            }
        }
        return false;
    }

    private void addOfAnySign(CodedTerm term, int firstColumn, int from, int to) {
        int[] codes = term.codes();
        double[] multipliers = term.multipliers();
        for (int row = from; row < to; row++) {
            double value = multipliers == null ? weights[row] : weights[row] * multipliers[row];
            chunkSums[firstColumn + codes[row]] += value;
            chunkSizes[firstColumn + codes[row]] += Math.abs(value);
        }
    }

    /** Takes four columns at a time, which keeps four reads from memory in flight. The last column stands in for any beyond it. */
    private void addFourNumeric(int first, int from, int to) {
        double[] a = numeric(first).values();
        double[] b = numeric(first + 1).values();
        double[] c = numeric(first + 2).values();
        double[] d = numeric(first + 3).values();
        double centreA = numeric(first).centre();
        double centreB = numeric(first + 1).centre();
        double centreC = numeric(first + 2).centre();
        double centreD = numeric(first + 3).centre();
        double sumA = 0;
        double sumB = 0;
        double sumC = 0;
        double sumD = 0;
        double sizeA = 0;
        double sizeB = 0;
        double sizeC = 0;
        double sizeD = 0;
        for (int row = from; row < to; row++) {
            double ofA = (a[row] - centreA) * weights[row];
            double ofB = (b[row] - centreB) * weights[row];
            double ofC = (c[row] - centreC) * weights[row];
            double ofD = (d[row] - centreD) * weights[row];
            sumA += ofA;
            sumB += ofB;
            sumC += ofC;
            sumD += ofD;
            sizeA += Math.abs(ofA);
            sizeB += Math.abs(ofB);
            sizeC += Math.abs(ofC);
            sizeD += Math.abs(ofD);
        }
        book(first, sumA, sizeA);
        book(first + 1, sumB, sizeB);
        book(first + 2, sumC, sizeC);
        book(first + 3, sumD, sizeD);
    }

    private NumericColumn numeric(int index) {
        return matrix.numericColumns()
                .get(Math.min(index, matrix.numericColumns().size() - 1));
    }

    private void book(int index, double sum, double size) {
        if (index < matrix.numericColumns().size()) {
            sums[matrix.firstNumericColumn() + index] += sum * numeric(index).scale();
            magnitudes[matrix.firstNumericColumn() + index] +=
                    size * numeric(index).scale();
        }
    }
}
