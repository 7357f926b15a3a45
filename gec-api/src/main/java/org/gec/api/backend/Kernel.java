package org.gec.api.backend;

/**
 * The passes over the rows of one {@link DesignMatrix} X. One thread calls a kernel at a time. Results must be the same
 * to the bit for any number of workers. Output arrays are overwritten.
 */
public interface Kernel extends AutoCloseable {
    /** Writes Xβ, one value per row. */
    void multiply(double[] coefficients, double[] rowValues);

    /** Writes X′v, one sum per column. */
    void multiplyTransposed(double[] rowValues, double[] columnSums);

    /** Writes X′f(Xβ), calling f exactly once for each row. A backend may fuse the three steps block by block. */
    void sweep(double[] coefficients, RowFunction function, double[] columnSums);

    /** Writes the symmetric matrix Σqᵢxᵢxᵢ′, for q ≥ 0. Only entries {@code [j][k]} with k ≤ j are read back. */
    void crossProduct(double[] rowWeights, double[][] product);

    /** Frees what the garbage collector cannot. */
    @Override
    default void close() {}
}
