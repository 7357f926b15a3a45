package org.gec.io.internal.weights;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.concurrent.atomic.LongAdder;
import org.gec.api.backend.Workers;
import org.gec.io.internal.files.ByteSink;
import org.gec.io.internal.files.Limits;
import org.gec.io.internal.files.SpreadsheetCells;
import org.gec.io.internal.read.Format;
import org.gec.io.internal.read.Layout;
import org.gec.io.internal.read.Tokenizer;
import tools.jackson.core.io.NumberOutput;

/** Writes rows as UTF-8 text. Most cells are copied byte for byte, and threads format a batch of rows each. */
final class DelimitedWriter {
    private static final int BATCH_CELLS = 200_000;

    private final WeightedRows sample;
    private final Layout layout;
    private final byte[] bytes;
    private final char separator;
    private final double[][] added;
    private final PlainCells plain;
    private final int columns;
    private final boolean keepsLines;
    private final LongAdder guarded = new LongAdder();

    DelimitedWriter(WeightedRows sample, char separator) {
        this.sample = sample;
        this.layout = sample.rows().layout();
        this.bytes = layout.text().bytes();
        this.separator = separator;
        this.added = sample.added().toArray(double[][]::new);
        plain = new PlainCells(separator);
        columns = sample.ownColumns();
        keepsLines = layout.separator() == separator && sample.rows().position(columns - 1) == columns - 1;
    }

    /** Returns how many cells were given an apostrophe so that no spreadsheet runs them. */
    long guardedCells() {
        return guarded.sum();
    }

    void write(OutputStream out, Workers workers) throws IOException {
        ByteSink[] batches = new ByteSink[workers.count()];
        Arrays.setAll(batches, unused -> new ByteSink("A batch of the output", 0, Limits.FILE_BYTES));
        StringJoiner headings =
                new StringJoiner(String.valueOf(separator), layout.text().wantsByteOrderMark() ? "\uFEFF" : "", "\n");
        sample.headings().forEach(heading -> headings.add(cell(heading, false)));
        out.write(headings.toString().getBytes(StandardCharsets.UTF_8));
        int batchRows = Math.max(1, BATCH_CELLS / (columns + added.length));
        for (int first = 0; first < sample.rowCount(); first += batchRows * batches.length) {
            int start = first;
            int count = Math.min(batches.length, (sample.rowCount() - first - 1) / batchRows + 1);
            workers.run(count, (worker, batch) -> {
                int from = start + batch * batchRows;
                writeRows(from, Math.min(sample.rowCount(), from + batchRows), batches[batch]);
            });
            for (ByteSink batch : batches) {
                batch.moveTo(out);
            }
        }
    }

    private void writeRows(int from, int to, ByteSink out) {
        Tokenizer cells = layout.tokenizer();
        byte[] digits = new byte[2 * NumberOutput.MAX_DOUBLE_BYTES];
        for (int row = from; row < to; row++) {
            if (!(keepsLines && row + 1 < to && copyLine(row, out))) {
                writeCells(row, cells, out);
            }
            for (int column = 0; column < added.length; column++) {
                out.write(digits, 0, NumberOutput.outputDouble(added[column][row], digits, 0));
                out.write(column == added.length - 1 ? '\n' : separator);
            }
        }
    }

    /** Copies a row that has another after it, if it is plain throughout, and returns whether it was. */
    private boolean copyLine(int row, ByteSink out) {
        int from = sample.rows().start(row);
        int to = sample.rows().start(row + 1);
        while (to > from && (bytes[to - 1] == '\n' || bytes[to - 1] == '\r')) {
            to--;
        }
        if (plain.count(bytes, from, to) != columns) {
            return false;
        }
        out.write(bytes, from, to - from);
        out.write(separator);
        return true;
    }

    private void writeCells(int row, Tokenizer cells, ByteSink out) {
        cells.read(sample.rows().start(row));
        for (int column = 0; column < columns; column++) {
            int position = sample.rows().position(column);
            if (position < cells.count()) {
                writeCell(cells, position, out);
            }
            out.write(separator);
        }
    }

    private void writeCell(Tokenizer cells, int position, ByteSink out) {
        int from = cells.start(position);
        int to = cells.end(position);
        int quotes = to - from > 1 && bytes[from] == '"' && bytes[to - 1] == '"' ? 1 : 0;
        boolean keepQuotes = quotes == 1 && layout.text().format() == Format.TEXT;
        if (plain.count(bytes, from + quotes, to - quotes) == 1) {
            int dropped = keepQuotes ? 0 : quotes;
            out.write(bytes, from + dropped, to - from - 2 * dropped);
        } else {
            out.write(cell(cells.typed(position), keepQuotes));
        }
    }

    private String cell(String typed, boolean keepQuotes) {
        if (SpreadsheetCells.isFormula(typed)) {
            guarded.increment();
        }
        String cell = SpreadsheetCells.csv(typed);
        return keepQuotes && !cell.startsWith("\"") ? '"' + cell + '"' : cell;
    }
}
