package org.gec.io.internal.read;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A row that is not empty, as strings. Only the few at a table's edges are read this way.
 *
 * @param start its offset
 * @param next the offset of the row after it
 * @param afterGap whether an empty row comes before it
 * @param quoted whether its first cell is in quotes
 */
record Line(List<String> cells, int start, int next, boolean afterGap, boolean quoted) implements Serializable {
    /** Returns the row that a cursor has just read. */
    static Line of(Grid.Cursor row, int start, int next, boolean afterGap) {
        String[] cells = new String[row.count()];
        for (int cell = 0; cell < cells.length; cell++) {
            cells[cell] = CellText.clean(row.typed(cell));
        }
        return new Line(Arrays.asList(cells), start, next, afterGap, row.isQuoted(0));
    }

    int count() {
        return cells.size();
    }

    /** Returns a cell, which is empty if the row is too short. */
    String cell(int index) {
        return index >= 0 && index < cells.size() ? cells.get(index) : "";
    }

    int filled() {
        return cells.size() - Collections.frequency(cells, "");
    }

    /** Returns the number of cells up to the last that is filled. */
    int reach() {
        int reach = cells.size();
        while (reach > 0 && cells.get(reach - 1).isEmpty()) {
            reach--;
        }
        return reach;
    }

    /** Returns the index of the first cell that is filled. */
    int firstFilled() {
        int first = 0;
        while (first < cells.size() - 1 && cells.get(first).isEmpty()) {
            first++;
        }
        return first;
    }

    /** Returns the number of different texts. */
    int distinct() {
        Set<String> texts = new HashSet<>(cells);
        texts.remove("");
        return texts.size();
    }

    boolean hasNumber() {
        for (String cell : cells) {
            if (NumberSpelling.isNumber(cell)) {
                return true;
            }
        }
        return false;
    }

    boolean hasOnlyNumbers() {
        for (String cell : cells) {
            if (!cell.isEmpty() && !NumberSpelling.isNumber(cell)) {
                return false;
            }
        }
        return true;
    }

    String shown() {
        return CellText.shown(cells.stream().filter(cell -> !cell.isEmpty()).collect(Collectors.joining(", ")));
    }
}
