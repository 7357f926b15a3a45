package org.gec.nd4j;

import org.gec.api.backend.CodedTerm;
import org.gec.api.backend.DesignMatrix;

/** The passes over the coded terms of a block of rows, which index by code and build no dummy columns. */
final class CodedColumns {
    private final DesignMatrix matrix;
    private final CodedTerm[] terms;

    CodedColumns(DesignMatrix matrix) {
        this.matrix = matrix;
        terms = matrix.codedTerms().toArray(CodedTerm[]::new);
    }

    /** Adds the terms' part of Xβ to the values. */
    void addProducts(double[] coefficients, int firstRow, int count, double[] values) {
        for (int term = 0; term < terms.length; term++) {
            int[] codes = terms[term].codes();
            double[] multipliers = terms[term].multipliers();
            int first = matrix.firstColumn(term);
            for (int i = 0; i < count; i++) {
                double coefficient = coefficients[first + codes[firstRow + i]];
                values[i] += multipliers == null ? coefficient : coefficient * multipliers[firstRow + i];
            }
        }
    }

    /** Adds the terms' part of X′v to the sums. */
    void addTransposed(double[] values, int firstRow, int count, double[] sums) {
        for (int term = 0; term < terms.length; term++) {
            int[] codes = terms[term].codes();
            double[] multipliers = terms[term].multipliers();
            int first = matrix.firstColumn(term);
            if (multipliers == null && terms[term].levels() == 1) {
                sums[first] += sum(values, count);
                continue;
            }
            for (int i = 0; i < count; i++) {
                sums[first + codes[firstRow + i]] +=
                        multipliers == null ? values[i] : values[i] * multipliers[firstRow + i];
            }
        }
    }

    /** Adds the terms' weighted products with each other to the lower triangle. */
    void addCrossProducts(double[] weights, int firstRow, int count, double[][] product) {
        for (int later = 0; later < terms.length; later++) {
            int[] laterCodes = terms[later].codes();
            double[] laterMultipliers = terms[later].multipliers();
            int row = matrix.firstColumn(later);
            for (int earlier = 0; earlier <= later; earlier++) {
                int[] codes = terms[earlier].codes();
                double[] multipliers = terms[earlier].multipliers();
                int column = matrix.firstColumn(earlier);
                for (int i = firstRow; i < firstRow + count; i++) {
                    double entry = laterMultipliers == null ? weights[i] : weights[i] * laterMultipliers[i];
                    product[row + laterCodes[i]][column + codes[i]] +=
                            multipliers == null ? entry : entry * multipliers[i];
                }
            }
        }
    }

    /** Four running sums, so that each addition need not wait for the last. */
    private static double sum(double[] values, int count) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < count; i += 4) {
            first += values[i];
            second += values[i + 1];
            third += values[i + 2];
            fourth += values[i + 3];
        }
        for (; i < count; i++) {
            first += values[i];
        }
        return (first + second) + (third + fourth);
    }
}
