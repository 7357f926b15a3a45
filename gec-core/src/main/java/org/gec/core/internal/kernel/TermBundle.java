package org.gec.core.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gec.api.backend.CodedTerm;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.Workers;
import org.jspecify.annotations.Nullable;

/** A bundle whose cells are all the combinations of some terms' levels. */
final class TermBundle extends Bundle {
    /** For each of its terms, the matrix column of each cell. */
    final int[][] columns;

    /** The columns of all its terms, each once. */
    final int[] ownColumns;

    private TermBundle(char[] codes, int[][] columns, int[] ownColumns, double @Nullable [] multipliers) {
        super(codes, columns[0].length, multipliers);
        this.columns = columns;
        this.ownColumns = ownColumns;
    }

    /** Crosses the matrix's coded terms that have these indices. */
    static TermBundle of(DesignMatrix matrix, List<Integer> terms, Workers workers) {
        List<CodedTerm> varying = new ArrayList<>();
        int cells = 1;
        int width = 0;
        for (int term : terms) {
            CodedTerm coded = matrix.codedTerms().get(term);
            cells *= coded.levels();
            width += coded.levels();
            if (coded.levels() > 1) {
                varying.add(coded);
            }
        }
        if (cells > Character.MAX_VALUE) {
            throw new IllegalArgumentException("a term has " + cells + " levels");
        }
        int[][] columns = new int[terms.size()][cells];
        int[] ownColumns = new int[width];
        int stride = cells;
        for (int index = 0; index < terms.size(); index++) {
            int levels = matrix.codedTerms().get(terms.get(index)).levels();
            int first = matrix.firstColumn(terms.get(index));
            stride /= levels;
            for (int cell = 0; cell < cells; cell++) {
                columns[index][cell] = first + cell / stride % levels;
            }
            for (int level = 0; level < levels; level++) {
                ownColumns[--width] = first + level;
            }
        }
        char[] codes = new char[matrix.rows()];
        RowRanges.inParallel(codes.length, workers, (from, to) -> {
            int term = varying.size() % 2;
            if (term == 1) {
                copy(varying.get(0).codes(), from, to, codes);
            }
            for (; term < varying.size(); term += 2) {
                crossWithTwo(varying.get(term), varying.get(term + 1), from, to, codes);
            }
        });
        return new TermBundle(
                codes,
                columns,
                ownColumns,
                matrix.codedTerms().get(terms.get(0)).multipliers());
    }

    private static void copy(int[] codes, int from, int to, char[] crossed) {
        for (int row = from; row < to; row++) {
            crossed[row] = (char) codes[row];
        }
    }

    private static void crossWithTwo(CodedTerm major, CodedTerm minor, int from, int to, char[] crossed) {
        int[] majorCodes = major.codes();
        int[] minorCodes = minor.codes();
        int majorLevels = major.levels();
        int minorLevels = minor.levels();
        for (int row = from; row < to; row++) {
            crossed[row] = (char) ((crossed[row] * majorLevels + majorCodes[row]) * minorLevels + minorCodes[row]);
        }
    }

    @Override
    void tabulate(double[] coefficients, double[] table) {
        Arrays.fill(table, 0);
        for (int[] column : columns) {
            for (int cell = 0; cell < cells; cell++) {
                table[cell] += coefficients[column[cell]];
            }
        }
    }

    @Override
    void tabulateProducts(double[] factors, double[] table) {
        Arrays.fill(table, 1);
        for (int[] column : columns) {
            for (int cell = 0; cell < cells; cell++) {
                table[cell] *= factors[column[cell]];
            }
        }
    }

    @Override
    void addToColumns(double[] cellSums, double[] columnSums) {
        for (int[] column : columns) {
            for (int cell = 0; cell < cells; cell++) {
                columnSums[column[cell]] += cellSums[cell];
            }
        }
    }
}
