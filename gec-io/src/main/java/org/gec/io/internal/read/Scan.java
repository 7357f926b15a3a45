package org.gec.io.internal.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.gec.api.backend.Workers;
import org.gec.core.BadInputException;
import org.gec.io.internal.files.Limits;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a table's rows. Threads take a stretch of lines each and fill their own part of shared arrays, so the
 * result does not depend on their number.
 */
final class Scan {
    private static final int[] NO_CODES = {};
    private static final double[] NO_NUMBERS = {};

    /** The text of one block of rows, which with its cells' offsets stays in a second-level cache. */
    private static final int BLOCK_BYTES = 1 << 16;

    /** After a block that was not regular, so many more go to the tokenizer untried: such rows seldom come alone. */
    private static final int BLOCKS_AFTER_IRREGULAR = 7;

    private final Layout layout;
    private final Text text;
    private final ScanMode[] modes;
    private final int[] coded;
    private final int[] numeric;
    private final int[][] codes;
    private final double[][] numbers;
    private final List<Stretch> stretches = new ArrayList<>();
    private final int[] rowStarts;

    private Scan(Layout layout, int end, ScanMode[] modes, int parts) {
        this.layout = layout;
        this.text = (Text) layout.text();
        this.modes = modes;
        coded = columns(ScanMode.Way.CODES);
        numeric = columns(ScanMode.Way.NUMBERS);
        int start = layout.bodyStart();
        int firstLine = text.linesBefore(start);
        int lines = end == start ? 0 : text.linesBefore(end - 1) + 1 - firstLine;
        Limits.requireMemory(text.name(), text.end() + lines * (4L + 4L * coded.length + 8L * numeric.length));
        rowStarts = new int[lines];
        codes = new int[modes.length][];
        numbers = new double[modes.length][];
        int from = start;
        for (int part = 1; part <= parts; part++) {
            int to = part == parts ? end : Math.min(end, text.nextLine(start + (end - start) / parts * part));
            stretches.add(new Stretch(from, to, text.linesBefore(from) - firstLine));
            from = to;
        }
    }

    /** Reads the rows that start before an offset. */
    static Scanned run(Layout layout, int end, ScanMode[] modes, Workers workers) {
        if (layout.text() instanceof Sheet sheet) {
            return Scanned.of(sheet, layout.bodyStart(), end, modes.length);
        }
        Scan scan = new Scan(layout, end, modes, workers.count());
        workers.run(modes.length, (worker, column) -> scan.allocate(column));
        workers.run(
                scan.stretches.size(),
                (worker, part) -> scan.stretches.get(part).read());
        int reached = end;
        for (Stretch stretch : scan.stretches) {
            reached = Math.max(reached, stretch.reached);
            if (stretch.failure != null) {
                throw stretch.failure;
            }
            if (stretch.reached > stretch.to && stretch.to < end) {
                // A cell of several lines crossed the border, so the next stretch began inside its quotes.
                return run(layout, end, modes, Workers.serial());
            }
        }
        workers.run(modes.length, (worker, column) -> scan.join(column));
        List<List<String>> texts = new ArrayList<>(Collections.nCopies(modes.length, List.of()));
        workers.run(
                modes.length,
                (worker, column) -> texts.set(
                        column, scan.stretches.get(0).dictionaries[column].texts()));
        return new Scanned(
                scan.closeGaps(scan.rowStarts, scan.rowStarts.length, int[]::new),
                scan.codes,
                scan.numbers,
                texts,
                reached);
    }

    private int[] columns(ScanMode.Way way) {
        int[] chosen = new int[modes.length];
        int count = 0;
        for (int column = 0; column < modes.length; column++) {
            if (modes[column].way() == way) {
                chosen[count++] = column;
            }
        }
        return Arrays.copyOf(chosen, count);
    }

    private void allocate(int column) {
        codes[column] = modes[column].way() == ScanMode.Way.CODES ? new int[rowStarts.length] : NO_CODES;
        numbers[column] = modes[column].way() == ScanMode.Way.NUMBERS ? new double[rowStarts.length] : NO_NUMBERS;
    }

    private void join(int column) {
        ScanMode.Way way = modes[column].way();
        for (Stretch stretch : stretches.subList(1, stretches.size())) {
            int[] renumbered = stretches.get(0).dictionaries[column].absorb(stretch.dictionaries[column]);
            if (way == ScanMode.Way.CODES) {
                renumber(codes[column], stretch.firstRow, stretch.firstRow + stretch.rows, renumbered);
            }
        }
        if (way == ScanMode.Way.CODES) {
            codes[column] = closeGaps(codes[column], rowStarts.length, int[]::new);
        } else if (way == ScanMode.Way.NUMBERS) {
            numbers[column] = closeGaps(numbers[column], rowStarts.length, double[]::new);
        }
    }

    private static void renumber(int[] codes, int from, int to, int[] renumbered) {
        for (int row = from; row < to; row++) {
            codes[row] = renumbered[codes[row]];
        }
    }

    // Each stretch had room for one row a line, but empty lines and cells of several lines use less.
    private <A> A closeGaps(A array, int lines, IntFunction<A> allocator) {
        int rows = 0;
        for (Stretch stretch : stretches) {
            rows += stretch.rows;
        }
        if (rows == lines) {
            return array;
        }
        A closed = allocator.apply(rows);
        int filled = 0;
        for (Stretch stretch : stretches) {
            if (stretch.rows > 0) {
                System.arraycopy(array, stretch.firstRow, closed, filled, stretch.rows);
                filled += stretch.rows;
            }
        }
        return closed;
    }

    private final class Stretch {
        private final int from;
        private final int to;
        private final int firstRow;
        private final ByteDictionary[] dictionaries = new ByteDictionary[modes.length];
        private int rows;
        private int reached;
        private @Nullable BadInputException failure;

        Stretch(int from, int to, int firstRow) {
            this.from = from;
            this.to = to;
            this.firstRow = firstRow;
        }

        void read() {
            for (int column = 0; column < modes.length; column++) {
                dictionaries[column] = new ByteDictionary(text.bytes());
            }
            NumberScanner[] scanners = new NumberScanner[modes.length];
            for (int column : numeric) {
                scanners[column] = new NumberScanner(text.bytes(), modes[column], dictionaries[column]);
            }
            Tokenizer cells = text.cursor(layout.separator());
            RegularLines lines = new RegularLines(text, layout.separator());
            CellBlock block = new CellBlock(modes.length);
            int untried = 0;
            reached = from;
            try {
                while (reached < to) {
                    // Near a round offset, where the text has its count of lines at hand.
                    int end = Math.min(to, text.nextLine((int)
                            Math.min(to - 1, (reached / BLOCK_BYTES + 1L) * BLOCK_BYTES)));
                    block.rows = 0;
                    if (untried == 0 && lines.split(reached, end, block)) {
                        reached = end;
                    } else {
                        untried = untried == 0 ? BLOCKS_AFTER_IRREGULAR : untried - 1;
                        tokenize(cells, end, block);
                    }
                    take(block, scanners);
                }
            } catch (BadInputException refusal) {
                // It counts only if the stretches before this one end at their borders.
                failure = refusal;
            }
        }

        /** Adds the rows that start before an offset to a block, or as many as make it large enough. */
        private void tokenize(Tokenizer cells, int end, CellBlock block) {
            while (reached < end && block.rows * modes.length < BLOCK_BYTES) {
                int next = cells.read(reached);
                if (!cells.isBlankFrom(0)) {
                    if (cells.count() != modes.length) {
                        layout.requireAligned(cells, reached);
                        cells.pad(modes.length);
                    }
                    block.add(cells, reached);
                }
                reached = next;
            }
        }

        private void take(CellBlock block, NumberScanner[] scanners) {
            if (block.rows == 0) {
                return;
            }
            int row = firstRow + rows;
            System.arraycopy(block.rowStarts, 0, rowStarts, row, block.rows);
            for (int column : coded) {
                dictionaries[column].code(block, column, codes[column], row);
            }
            for (int column : numeric) {
                scanners[column].read(block, column, numbers[column], row);
            }
            rows += block.rows;
        }
    }
}
