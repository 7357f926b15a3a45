package org.gec.io.internal.read;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.gec.core.Table;
import org.gec.core.spi.FileFormat;

/** A table, and where each of its cells lies in the text or sheet that it came from. */
public final class Rows implements FileFormat.Contents {
    private final Layout layout;
    private final Table table;
    private final int[] rowStarts;
    private final int[] positions;
    private final boolean decimalCommas;

    Rows(Layout layout, Table table, int[] rowStarts, int[] positions, boolean decimalCommas) {
        this.decimalCommas = decimalCommas;
        this.layout = layout;
        this.table = table;
        this.rowStarts = rowStarts;
        this.positions = positions;
    }

    /** Returns how the text is split. */
    public Layout layout() {
        return layout;
    }

    /** Returns whether its numbers were typed with decimal commas. */
    public boolean hasDecimalCommas() {
        return decimalCommas;
    }

    @Override
    public List<String> headings() {
        return kept(layout.typedHeadings()::get);
    }

    @Override
    public List<String> cells(int row) {
        if (layout.text() instanceof Sheet sheet) {
            return kept(column -> sheet.cell(rowStarts[row], column).shown());
        }
        Grid.Cursor cells = layout.cursor();
        cells.read(rowStarts[row]);
        return kept(cells::typed);
    }

    private List<String> kept(IntFunction<String> cells) {
        return Arrays.stream(positions, 0, table.columns().size())
                .mapToObj(cells)
                .toList();
    }

    @Override
    public Table table() {
        return table;
    }

    /** Returns the offset at which a row of the table starts. */
    public int start(int row) {
        return rowStarts[row];
    }

    int[] positions() {
        return positions;
    }

    /** Returns which of a row's cells a column of the table is. Empty columns without a heading were left out. */
    public int position(int column) {
        return positions[column];
    }
}
