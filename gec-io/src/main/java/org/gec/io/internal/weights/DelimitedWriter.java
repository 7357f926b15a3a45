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
    private final LongAdder guarded = new LongAdder();

    DelimitedWriter(WeightedRows sample, char separator) {
        this.sample = sample;
        this.layout = sample.rows().layout();
        this.bytes = layout.text().bytes();
        this.separator = separator;
        this.added = sample.added().toArray(double[][]::new);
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
        int batchRows = Math.max(1, BATCH_CELLS / (sample.ownColumns() + added.length));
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
            writeRow(row, cells, digits, out);
        }
    }

    private void writeRow(int row, Tokenizer cells, byte[] digits, ByteSink out) {
        cells.read(sample.rows().start(row));
        for (int column = 0, columns = sample.ownColumns(); column < columns; column++) {
            int position = sample.rows().position(column);
            if (position < cells.count()) {
                writeCell(cells, position, out);
            }
            out.write(separator);
        }
        for (int column = 0; column < added.length; column++) {
            out.write(digits, 0, NumberOutput.outputDouble(added[column][row], digits, 0));
            out.write(column == added.length - 1 ? '\n' : separator);
        }
    }

    private void writeCell(Tokenizer cells, int position, ByteSink out) {
        int from = cells.start(position);
        int to = cells.end(position);
        int quotes = to - from > 1 && bytes[from] == '"' && bytes[to - 1] == '"' ? 1 : 0;
        boolean keepQuotes = quotes == 1 && layout.text().format() == Format.TEXT;
        if (isPlain(from + quotes, to - quotes)) {
            int dropped = keepQuotes ? 0 : quotes;
            out.write(bytes, from + dropped, to - from - 2 * dropped);
        } else {
            out.write(cell(cells.typed(position), keepQuotes));
        }
    }

    // Plain text needs neither quotes nor an apostrophe. A minus is plain only before nothing but digits and points.
    private boolean isPlain(int from, int to) {
        boolean negative = from < to && bytes[from] == '-';
        for (int at = negative ? from + 1 : from; at < to; at++) {
            byte value = bytes[at];
            boolean digit = (value >= '0' && value <= '9') || value == '.';
            if (!digit && (negative || needsCare(value, at == from))) {
                return false;
            }
        }
        return true;
    }

    private static boolean needsCare(byte value, boolean first) {
        if (first && (value == '=' || value == '+' || value == '@' || value <= ' ')) {
            return true;
        }
        return value == '"' || value == ',' || value == ';' || (value >= 0 && value < ' ');
    }

    private String cell(String typed, boolean keepQuotes) {
        if (SpreadsheetCells.isFormula(typed)) {
            guarded.increment();
        }
        String cell = SpreadsheetCells.csv(typed);
        return keepQuotes && !cell.startsWith("\"") ? '"' + cell + '"' : cell;
    }
}
