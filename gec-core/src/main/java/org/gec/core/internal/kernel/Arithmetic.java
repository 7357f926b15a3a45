package org.gec.core.internal.kernel;

/**
 * The inner loops over one block of numeric columns. Each sums in a fixed order, the same in every implementation, so that results repeat to the bit.
 *
 * <p>Columns come in groups of {@link #GROUP}, which keeps several reads from memory in flight. A strip holds {@link
 * #stripWidth} columns of a block, row after row.
 */
public interface Arithmetic {
    /** The number of columns is a multiple of this, and so is a strip's width. */
    int GROUP = 4;

    /** A dot product is this many interleaved sums, added to the total in turn, whatever the number of lanes. */
    int WAYS = 8;

    /** Returns the number of columns in a strip. */
    int stripWidth();

    /** Adds Σ (columns[j][from + i] − centres[j])·factors[j] to block[i], over the group that starts at j. */
    void addCombination(
            double[][] columns, double[] centres, double[] factors, int j, int from, int count, double[] block);

    /** Adds Σᵢ (columns[j][from + i] − centres[j])·block[i] to sums[offset + j], for the group that starts at j. */
    void addDots(
            double[][] columns,
            double[] centres,
            int j,
            int from,
            int count,
            double[] block,
            double[] sums,
            int offset);

    /**
     * Adds to products[j + a][k + b] the dot product of column {@code first + a} of the left strip and column b of the
     * right one, for a group of a and all b.
     */
    void addProducts(double[] left, int first, double[] right, int rows, double[][] products, int j, int k);

    /** Adds each row of the strip, times its factor, to the table at the row's place plus the offset. */
    void addRows(double[] strip, double[] factors, int[] places, int rows, double[] table, int offset);
}
