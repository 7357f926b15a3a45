package org.gec.api.backend;

/** What a {@link Kernel#sweep} applies to the rows. Different workers may call it at once, on different rows. */
@FunctionalInterface
public interface RowFunction {
    /** The most rows that one call takes. */
    int MAX_ROWS = 512;

    /**
     * Replaces the first {@code count} values, which belong to the rows from {@code firstRow} on.
     *
     * @param worker the number of the calling worker, or 0 outside {@link Workers#run}
     */
    void apply(int worker, int firstRow, int count, double[] values);
}
