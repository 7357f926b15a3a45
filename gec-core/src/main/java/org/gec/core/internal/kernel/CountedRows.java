package org.gec.core.internal.kernel;

import org.gec.api.backend.RowFunction;
import org.gec.core.internal.table.Vectors;
import org.jspecify.annotations.Nullable;

/** The codes and multipliers of the rows that a sum must visit. A bootstrap replicate leaves out over a third of the rows. */
final class CountedRows {
    private static final int BLOCK_ROWS = RowFunction.MAX_ROWS;
    private static final double[] ONES = Vectors.filled(BLOCK_ROWS, 1);

    /** Copying the other rows pays if more than this share of the first block has the multiplier 0. */
    private static final double LEAST_OMITTED = 0.2;

    /** For each bundle, each row's cell. */
    final char[][] codes;

    /** The rows' multipliers, or one block of ones that serves for every block. */
    final double[] multipliers;

    final int count;

    private CountedRows(char[][] codes, double[] multipliers, int count) {
        this.codes = codes;
        this.multipliers = multipliers;
        this.count = count;
    }

    /** Returns the rows of these bundles, without those whose multiplier is 0 if there are many. */
    static CountedRows of(Bundle[] bundles, double @Nullable [] multipliers) {
        int rows = bundles[0].codes.length;
        int[] found = new int[Math.min(rows, BLOCK_ROWS)];
        char[][] codes = new char[bundles.length][];
        if (multipliers == null || find(multipliers, 0, found.length, found) >= (1 - LEAST_OMITTED) * found.length) {
            for (int b = 0; b < bundles.length; b++) {
                codes[b] = bundles[b].codes;
            }
            return new CountedRows(codes, multipliers == null ? ONES : multipliers, rows);
        }
        for (int b = 0; b < bundles.length; b++) {
            codes[b] = new char[rows];
        }
        double[] kept = new double[rows];
        int count = 0;
        for (int from = 0; from < rows; from += BLOCK_ROWS) {
            int added = find(multipliers, from, Math.min(rows, from + BLOCK_ROWS), found);
            copy(multipliers, found, added, kept, count);
            for (int b = 0; b < bundles.length; b++) {
                copy(bundles[b].codes, found, added, codes[b], count);
            }
            count += added;
        }
        return new CountedRows(codes, kept, count);
    }

    /** Lists the rows whose multiplier is not 0, and returns their number. They come at random, so a branch would stall. */
    private static int find(double[] multipliers, int from, int to, int[] found) {
        int count = 0;
        for (int row = from; row < to; row++) {
            found[count] = row;
            count += (int) (-(Double.doubleToRawLongBits(multipliers[row]) & Long.MAX_VALUE) >>> 63);
        }
        return count;
    }

    private static void copy(double[] values, int[] rows, int count, double[] kept, int start) {
        for (int i = 0; i < count; i++) {
            kept[start + i] = values[rows[i]];
        }
    }

    private static void copy(char[] codes, int[] rows, int count, char[] kept, int start) {
        for (int i = 0; i < count; i++) {
            kept[start + i] = codes[rows[i]];
        }
    }

    /** Returns where in {@link #multipliers} the block that starts at this row begins. */
    int placeOfMultiplier(int row) {
        return multipliers == ONES ? 0 : row;
    }
}
