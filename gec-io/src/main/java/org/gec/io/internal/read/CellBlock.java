package org.gec.io.internal.read;

import java.util.Arrays;

/**
 * The cells of some rows that follow each other, as ranges of the text, row after row. Their columns are then read one at a time, in
 * short loops whose steps do not wait for each other. For one thread.
 */
final class CellBlock {
    final int width;
    int[] starts = {};
    int[] ends = {};
    int[] rowStarts = {};
    int rows;

    CellBlock(int width) {
        this.width = width;
    }

    /** Adds the row that a tokenizer has just read from this offset. */
    void add(Tokenizer cells, int start) {
        reserve(rows + 1, (rows + 1) * width);
        rowStarts[rows] = start;
        for (int column = 0, cell = rows * width; column < width; column++, cell++) {
            starts[cell] = cells.start(column);
            ends[cell] = cells.end(column);
        }
        rows++;
    }

    /** Makes room for so many rows and cells in all. */
    void reserve(int allRows, int allCells) {
        if (allRows > rowStarts.length) {
            rowStarts = Arrays.copyOf(rowStarts, 2 * allRows);
        }
        if (allCells > ends.length) {
            starts = Arrays.copyOf(starts, 2 * allCells);
            ends = Arrays.copyOf(ends, starts.length);
        }
    }
}
