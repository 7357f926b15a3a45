package org.gec.io.internal.read;

import java.util.Arrays;
import java.util.List;

/** Tells the row of headings from the titles, export details and group names above it. */
final class HeaderFinder {
    private final List<Line> lines;
    private final int width;
    private final int usuallyFilled;

    private HeaderFinder(Head head) {
        lines = head.lines();
        width = head.width();
        int[] filled = new int[(lines.size() + 1) / 2];
        for (int i = 0; i < filled.length; i++) {
            filled[i] = lines.get(lines.size() - 1 - i).filled();
        }
        Arrays.sort(filled);
        usuallyFilled = filled[filled.length / 2];
    }

    /** Returns the index of the headings among the first rows, of which there must be one. */
    static int find(Head head) {
        return new HeaderFinder(head).find();
    }

    private int find() {
        int best = 0;
        while (best < lines.size() - 1 && isTitle(lines.get(best))) {
            best++;
        }
        for (int next = best + 1; next < lines.size() - 1 && !isData(lines.get(next)); next++) {
            if (couldBeHeadings(lines.get(next)) && isBetter(next, lines.get(best))) {
                best = next;
            }
        }
        return best;
    }

    private boolean isTitle(Line line) {
        String first = line.cell(0);
        if (first.startsWith("```") || (first.startsWith("#") && line.count() != width)) {
            return true;
        }
        return line.filled() == 1 && width > 1 && (usuallyFilled > 1 || line.count() == 1) && !lacksOnlyIndex(line);
    }

    private boolean isData(Line line) {
        return line.count() == width
                && line.filled() >= usuallyFilled
                && !line.cell(0).endsWith(":")
                && line.hasNumber();
    }

    private boolean couldBeHeadings(Line line) {
        return line.distinct() == line.filled()
                && !line.hasNumber()
                && line.cells().stream().noneMatch(cell -> !cell.isEmpty() && MissingValues.isUsual(cell));
    }

    // A row of text is data unless the row above it is plainly too poor, or numbers start below it.
    private boolean isBetter(int index, Line rival) {
        Line line = lines.get(index);
        if (line.filled() < usuallyFilled - 1 || line.distinct() < rival.distinct() || lacksOnlyIndex(rival)) {
            return false;
        }
        boolean numbersBelow = lines.get(index + 1).hasNumber();
        if (line.distinct() == rival.distinct()) {
            return numbersBelow && (line.afterGap() || rival.cell(0).endsWith(":") || rival.hasNumber());
        }
        boolean rowNames = rival.quoted() && line.quoted() && rival.count() == width - 1;
        return numbersBelow || (!rowNames && (rival.count() != width || 2 * rival.distinct() <= line.distinct()));
    }

    // R and pandas leave the heading of the row names empty.
    private boolean lacksOnlyIndex(Line line) {
        return line.cell(0).isEmpty() && line.count() == width && line.distinct() == width - 1;
    }
}
