package org.gec.io.internal.read;

import org.gec.core.Table;

/** A table, and where each of its cells lies in the text that it came from. */
public final class Rows {
    private final Layout layout;
    private final Table table;
    private final int[] rowStarts;
    private final int[] positions;

    Rows(Layout layout, Table table, int[] rowStarts, int[] positions) {
        this.layout = layout;
        this.table = table;
        this.rowStarts = rowStarts;
        this.positions = positions;
    }

    /** Returns how the text is split. */
    public Layout layout() {
        return layout;
    }

    /** Returns the table. */
    public Table table() {
        return table;
    }

    /** Returns the offset at which a row of the table starts. */
    public int start(int row) {
        return rowStarts[row];
    }

    /** Returns which of a row's cells a column of the table is. Empty columns without a heading were left out. */
    public int position(int column) {
        return positions[column];
    }
}
