package org.gec.core.internal.kernel;

/**
 * The inner loops over one block of numeric columns. Each sums in a fixed order, the same in every implementation, so that results
 * repeat to the bit. An instance may keep scratch space, and so serves one thread.
 *
 * <p>Columns come in groups of {@link #GROUP}, which keeps several reads from memory in flight. A strip holds {@link
 * #stripWidth} columns of a block, row after row.
 */
public interface Arithmetic {
    /** The number of columns is a multiple of this, and so is a strip's width. */
    int GROUP = 4;

    /** A dot product is this many interleaved sums, added to the total in turn, whatever the number of lanes. */
    int WAYS = 8;

    /** A row of a lower triangle goes on to a multiple of this, so that any tile on the diagonal fits. */
    int WIDEST_TILE = 32;

    /** Returns the number of columns in a strip. */
    int stripWidth();

    /** Adds Σ (columns[j][from + i] − centres[j])·factors[j] to block[i], over the group that starts at j. */
    void addCombination(
            double[][] columns, double[] centres, double[] factors, int j, int from, int count, double[] block);

    /** Adds Σᵢ (columns[j][from + i] − centres[j])·block[i] to sums[j], for the group that starts at j. */
    void addDots(double[][] columns, double[] centres, int j, int from, int count, double[] block, double[] sums);

    /** Adds xx′ to a lower triangle, for each of the strips' first rows in turn. It may write past the diagonal. */
    void addProducts(double[][] strips, int count, double[][] lower);

    /** As for strips, but in single precision and from whole rows. Their count is a multiple of {@link #GROUP}. */
    void addProducts(float[][] rows, int count, float[][] lower);

    /** Adds each row of the strip's first columns, times its factor, to the table at the row's place plus the offset. */
    void addRows(double[] strip, int columns, double[] factors, int[] places, int count, double[] table, int offset);

    /** Returns the length of a row of a lower triangle, which is also the length of whole rows up to that column. */
    static int rowLength(int row) {
        return (row / WIDEST_TILE + 1) * WIDEST_TILE;
    }
}
