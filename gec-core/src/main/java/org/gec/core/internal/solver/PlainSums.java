package org.gec.core.internal.solver;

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

    /** Neighbouring rows of one level go to different sums, and so do not wait for each other. */
    private static final int WAYS = 4;

    private final DesignMatrix matrix;
    private final double[] weights;
    private final double[] sums;
    private final double[] magnitudes;

    /** For each coded column, its {@link #WAYS} sums over the chunk in hand. */
    private final double[] parts;

    PlainSums(DesignMatrix matrix, double[] weights, double[] sums, double[] magnitudes) {
        this.matrix = matrix;
        this.weights = weights;
        this.sums = sums;
        this.magnitudes = magnitudes;
        parts = new double[WAYS * matrix.firstNumericColumn()];
    }

    /** Adds the rows from one index up to another. */
    void add(int start, int end) {
        int chunkRows = Math.max(LEAST_CHUNK_ROWS, 2 * parts.length);
        for (int from = start; from < end; from += chunkRows) {
            int to = Math.min(end, from + chunkRows);
            addCoded(from, to);
            for (int j = 0; j < matrix.numericColumns().size(); j += 4) {
                addFourNumeric(j, from, to);
            }
        }
    }

    private void addCoded(int from, int to) {
        List<CodedTerm> terms = matrix.codedTerms();
        boolean signed = hasNegative(weights, from, to);
        int waiting = -1;
        for (int term = 0; term < terms.size(); term++) {
            if (signed || terms.get(term).multipliers() != null) {
                addOfAnySign(terms.get(term), offset(term), from, to);
            } else if (terms.get(term).levels() == 1) {
                parts[offset(term)] = Vectors.plainSum(weights, from, to);
            } else if (waiting < 0) {
                waiting = term;
            } else {
                addTwoByLevel(waiting, term, from, to);
                waiting = -1;
            }
        }
        if (waiting >= 0) {
            addByLevel(terms.get(waiting).codes(), weights, from, to, parts, offset(waiting));
        }
        for (int term = 0; term < terms.size(); term++) {
            moveParts(
                    matrix.firstColumn(term),
                    matrix.firstColumn(term + 1),
                    signed || terms.get(term).multipliers() != null);
        }
    }

    private int offset(int term) {
        return WAYS * matrix.firstColumn(term);
    }

    /** Takes two terms at a time, which keeps two reads from memory in flight. */
    private void addTwoByLevel(int first, int second, int from, int to) {
        int[] firstCodes = matrix.codedTerms().get(first).codes();
        int[] secondCodes = matrix.codedTerms().get(second).codes();
        int firstOffset = offset(first);
        int secondOffset = offset(second);
        for (int row = from; row < to; row++) {
            double weight = weights[row];
            int way = row & (WAYS - 1);
            parts[firstOffset + WAYS * firstCodes[row] + way] += weight;
            parts[secondOffset + WAYS * secondCodes[row] + way] += weight;
        }
    }

    private static boolean hasNegative(double[] values, int from, int to) {
        for (int row = from; row < to; row++) {
            if (values[row] < 0) {
                return true;
            }
        }
        return false;
    }

    private static void addByLevel(int[] codes, double[] values, int from, int to, double[] parts, int offset) {
        for (int row = from; row < to; row++) {
            parts[offset + WAYS * codes[row] + (row & (WAYS - 1))] += values[row];
        }
    }

    /** Uses the first half of each column's parts for the values, and the second half for their sizes. */
    private void addOfAnySign(CodedTerm term, int offset, int from, int to) {
        int[] codes = term.codes();
        double[] multipliers = term.multipliers();
        for (int row = from; row < to; row++) {
            double value = multipliers == null ? weights[row] : weights[row] * multipliers[row];
            int part = offset + WAYS * codes[row] + (row & 1);
            parts[part] += value;
            parts[part + WAYS / 2] += Math.abs(value);
        }
    }

    private void moveParts(int firstColumn, int endColumn, boolean haveSizes) {
        for (int column = firstColumn; column < endColumn; column++) {
            double firstHalf = parts[WAYS * column] + parts[WAYS * column + 1];
            double secondHalf = parts[WAYS * column + 2] + parts[WAYS * column + 3];
            sums[column] += haveSizes ? firstHalf : firstHalf + secondHalf;
            magnitudes[column] += haveSizes ? secondHalf : firstHalf + secondHalf;
        }
        Arrays.fill(parts, WAYS * firstColumn, WAYS * endColumn, 0);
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
