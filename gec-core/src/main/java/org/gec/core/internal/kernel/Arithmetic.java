package org.gec.core.internal.kernel;

/** The inner loops over one block of numeric columns. Each sums in a fixed order, so that results repeat to the bit. */
public interface Arithmetic {
    /** A panel's rows are a multiple of this, padded with zeros, so that loops over it need no tail. */
    int PANEL_ROW_STEP = 16;

    /** A panel has this many zero columns after its last, so that tiles may overhang. */
    int PANEL_SPARE_COLUMNS = 3;

    /** Adds Σⱼ (columns[j][from + i] − centres[j])·factors[j] to block[i]. */
    void addCombination(double[][] columns, double[] centres, double[] factors, int from, int count, double[] block);

    /** Adds Σᵢ (columns[j][from + i] − centres[j])·block[i] to sums[offset + j]. */
    void addDots(double[][] columns, double[] centres, int from, int count, double[] block, double[] sums, int offset);

    /** Writes (column[from + i] − centre)·scale·roots[i] to packed[i]. */
    void pack(double[] column, double centre, double scale, int from, int count, double[] roots, double[] packed);

    /**
     * Adds the dot product of panel[j] and panel[k] to products[j][k], for all k ≤ j &lt; columns. It may also add to
     * entries up to {@link #PANEL_SPARE_COLUMNS} past the diagonal and past the last row.
     */
    void addProducts(double[][] panel, int columns, int rows, double[][] products);
}
