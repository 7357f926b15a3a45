package org.gec.core.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gec.api.backend.CodedTerm;
import org.gec.api.backend.DesignMatrix;

/**
 * The audit's sums of weights by level, for two categorical terms at once. A row is added to one cell of their cross-table, which
 * takes half as long as adding it to each term. For one thread.
 */
final class LevelSums {
    private static final int MOST_CROSSED_CELLS = 256;

    private final int[] majorCodes;
    private final int[] minorCodes;
    private final int majorColumn;
    private final int minorColumn;
    private final int minorLevels;

    /** The number of cells in a row of the table, or 0 if the minor term is alone. */
    private final int stride;

    /** Two sums for each cell, so that neighbouring rows of one cell do not wait for each other. */
    private final double[] parts;

    private LevelSums(DesignMatrix matrix, int major, int minor) {
        CodedTerm ofMajor = matrix.codedTerms().get(major);
        majorCodes = ofMajor.codes();
        minorCodes = matrix.codedTerms().get(minor).codes();
        majorColumn = matrix.firstColumn(major);
        minorColumn = matrix.firstColumn(minor);
        minorLevels = matrix.codedTerms().get(minor).levels();
        stride = major == minor ? 0 : minorLevels;
        parts = new double[2 * Math.max(minorLevels, ofMajor.levels() * stride)];
    }

    /** Pairs these terms, the largest with the smallest. One whose table would be too large stays alone. */
    static List<LevelSums> of(DesignMatrix matrix, List<Integer> terms) {
        List<CodedTerm> all = matrix.codedTerms();
        List<Integer> left = new ArrayList<>(terms);
        left.sort((first, second) -> all.get(first).levels() - all.get(second).levels());
        List<LevelSums> tables = new ArrayList<>();
        while (!left.isEmpty()) {
            int largest = left.remove(left.size() - 1);
            boolean isPaired = !left.isEmpty()
                    && (long) all.get(largest).levels() * all.get(left.get(0)).levels() <= MOST_CROSSED_CELLS;
            tables.add(new LevelSums(matrix, largest, isPaired ? left.remove(0) : largest));
        }
        return tables;
    }

    /** Adds the rows from one index up to another. */
    void add(double[] weights, int from, int to) {
        for (int row = from; row < to; row++) {
            parts[2 * (majorCodes[row] * stride + minorCodes[row]) + (row & 1)] += weights[row];
        }
    }

    /** Returns the number of sums that {@link #moveTo} goes through. */
    int size() {
        return parts.length;
    }

    /** Adds what it holds to each level's column, and starts again from 0. */
    void moveTo(double[] columnSums) {
        for (int major = 0, part = 0; part < parts.length; major++) {
            double ofMajor = 0;
            for (int minor = 0; minor < minorLevels; minor++, part += 2) {
                columnSums[minorColumn + minor] += parts[part] + parts[part + 1];
                ofMajor += parts[part] + parts[part + 1];
            }
            columnSums[majorColumn + major] += stride == 0 ? 0 : ofMajor;
        }
        Arrays.fill(parts, 0);
    }
}
