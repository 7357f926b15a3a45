package org.gec.io.internal.read;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.gec.api.backend.Workers;
import org.gec.io.internal.files.ByteSink;
import org.gec.io.internal.files.Limits;
import tools.jackson.core.io.NumberOutput;

/** Spells a sheet as comma-separated text: text in quotes, numbers at full precision, dates as in ISO 8601. */
final class SheetText {
    private static final int PREVIEW_ROWS = 30;
    private static final int MOST_ROWS = 1 << 20;
    private static final int SECONDS_A_DAY = 86_400;
    private static final double LAST_DAY = 2_958_465;

    private final String name;
    private final LocalDateTime dayZero;
    private final Workers workers;
    private final Map<String, Boolean> dateFormats = new HashMap<>();
    private boolean calculated;

    SheetText(String name, boolean from1904, Workers workers) {
        this.name = name;
        this.dayZero = from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
        this.workers = workers;
    }

    List<Line> firstLines(Sheet sheet) throws IOException {
        return Head.split(convert(sheet, PREVIEW_ROWS), 0, ',').lines();
    }

    /** Returns the rows, as far as so many that are not empty. */
    Text convert(Sheet sheet, int mostRows) throws IOException {
        ByteSink ragged = new ByteSink(name, 1 << 16, Limits.FILE_BYTES);
        record Span(int number, int end, int cells) {}
        List<Span> spans = new ArrayList<>();
        int width = 0;
        try (Stream<Row> stream = sheet.openStream()) {
            Iterator<Row> rows = stream.iterator();
            while (spans.size() < mostRows && rows.hasNext()) {
                Row row = rows.next();
                int cells = write(row, ragged);
                if (cells > 0) {
                    spans.add(new Span(Math.min(row.getRowNum(), MOST_ROWS), ragged.size(), cells));
                    width = Math.max(width, cells);
                }
            }
        }
        // The width is known only now, and every row is padded to it.
        byte[] cells = ragged.finish();
        ByteSink text = new ByteSink(name, cells.length + (long) spans.size(), Limits.FILE_BYTES);
        IntStream.Builder rowStarts = IntStream.builder();
        int number = 0;
        int from = 0;
        for (Span span : spans) {
            while (++number < span.number()) {
                rowStarts.add(text.size());
                text.write('\n');
            }
            rowStarts.add(text.size());
            text.write(cells, from, span.end() - from);
            text.write(",".repeat(width - span.cells()) + "\n");
            from = span.end();
        }
        return new Text(
                name, Format.XLSX, text.finish(), 0, true, rowStarts.build().toArray(), workers);
    }

    private int write(Row row, ByteSink out) {
        int cells = 0;
        for (int index = 0; index < row.getCellCount(); index++) {
            Cell cell = row.getCell(index);
            String spelled = cell == null ? "" : spell(cell);
            if (!spelled.isEmpty()) {
                out.write(",".repeat(index - Math.max(0, cells - 1)) + spelled);
                cells = index + 1;
            }
        }
        return cells;
    }

    private String spell(Cell cell) {
        Object value = cell.getValue();
        String formula = cell.getFormula();
        calculated |= value != null && formula != null;
        if (value instanceof Boolean truth) {
            return truth ? "TRUE" : "FALSE";
        }
        if (value instanceof BigDecimal number) {
            double days = number.doubleValue();
            if (isDate(cell) && days >= 1 && days <= LAST_DAY) {
                LocalDateTime time = dayZero.plusSeconds(Math.round(days * SECONDS_A_DAY));
                return (time.toLocalTime().equals(LocalTime.MIDNIGHT) ? time.toLocalDate() : time).toString();
            }
            return spell(number);
        }
        String text = value != null ? value.toString() : cell.getRawValue();
        if (text == null || text.isEmpty()) {
            // A formula that no spreadsheet has worked out must not pass for a missing value. One that gives "" may.
            boolean pending = value == null && formula != null && !calculated && !formula.contains("\"\"");
            return pending ? "\"#NOT-CALCULATED\"" : "";
        }
        return '"' + text.replace("\"", "\"\"") + '"';
    }

    // Excel stores 0.52 as 0.52000000000000002, but other writers store long ids with every digit.
    private static String spell(BigDecimal number) {
        if (number.scale() == 0) {
            return number.toString();
        }
        double value = number.doubleValue();
        if (!Double.isFinite(value)) {
            return number.toString();
        }
        String shortest = NumberOutput.toString(value, true);
        return shortest.contains("E") || shortest.endsWith(".0")
                ? new BigDecimal(shortest).stripTrailingZeros().toPlainString()
                : shortest;
    }

    private boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        if (id != null && ((id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || (id >= 50 && id <= 58))) {
            return true;
        }
        String format = cell.getDataFormatString();
        return format != null
                && dateFormats.computeIfAbsent(
                        format,
                        code -> code.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "")
                                .matches("(?i)[^#?]*(yy|d).*"));
    }
}
