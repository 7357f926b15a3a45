package org.gec.io.internal.weights;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.gec.core.BadInputException;
import org.gec.io.internal.read.Format;
import org.gec.io.internal.read.Rows;
import org.gec.io.internal.read.Tokenizer;
import org.gec.io.spi.ParquetCodec.CellType;

/** Writes rows as an .xlsx sheet. Text goes into text cells, which no spreadsheet runs. */
final class WorkbookWriter {
    private static final int MOST_ROWS = 1 << 20;
    private static final int MOST_COLUMNS = 1 << 14;
    private static final int MOST_CHARACTERS = (1 << 15) - 1;
    private static final int ROWS_IN_MEMORY = 1000;

    private WorkbookWriter() {}

    static void write(WeightedRows sample, OutputStream out) throws IOException {
        List<String> headings = sample.headings();
        if (sample.rowCount() >= MOST_ROWS || headings.size() > MOST_COLUMNS) {
            throw tooLarge(String.format(
                    Locale.ROOT,
                    "%,d rows and %,d columns, but the weights need %,d and %,d",
                    MOST_ROWS,
                    MOST_COLUMNS,
                    sample.rowCount() + 1,
                    headings.size()));
        }
        Rows rows = sample.rows();
        boolean fromSheet = rows.layout().text().format() == Format.XLSX;
        List<CellType> types = fromSheet ? List.of() : ColumnTypes.of(rows);
        Workbook book = new Workbook(out, "GEC", null);
        Worksheet sheet = book.newWorksheet("weights");
        sheet.freezePane(0, 1);
        for (int column = 0; column < headings.size(); column++) {
            text(sheet, 0, column, headings.get(column));
        }
        Tokenizer cells = rows.layout().tokenizer();
        for (int row = 0; row < sample.rowCount(); row++) {
            cells.read(rows.start(row));
            for (int column = 0; column < sample.ownColumns(); column++) {
                String typed = cells.typed(rows.position(column));
                double value = fromSheet || types.get(column) == CellType.TEXT
                        ? Double.NaN
                        : rows.table().columns().get(column).number(row);
                if (fromSheet && !typed.isEmpty() && !cells.isQuoted(rows.position(column))) {
                    restore(sheet, row + 1, column, typed);
                } else if (Double.isNaN(value)) {
                    text(sheet, row + 1, column, typed);
                } else if (types.get(column) == CellType.BOOLEAN) {
                    sheet.value(row + 1, column, value != 0);
                } else {
                    sheet.value(row + 1, column, value);
                }
            }
            for (int added = 0; added < sample.added().size(); added++) {
                sheet.value(row + 1, sample.ownColumns() + added, sample.added().get(added)[row]);
            }
            if (row % ROWS_IN_MEMORY == ROWS_IN_MEMORY - 1) {
                sheet.flush();
            }
        }
        book.finish();
    }

    // What a sheet's reader left unquoted was a truth value, a date or a number.
    private static void restore(Worksheet sheet, int row, int column, String typed) {
        if (typed.equals("TRUE") || typed.equals("FALSE")) {
            sheet.value(row, column, typed.equals("TRUE"));
        } else if (typed.contains("T")) {
            sheet.value(row, column, LocalDateTime.parse(typed));
            sheet.style(row, column).format("yyyy-mm-dd hh:mm:ss").set();
        } else if (typed.indexOf('-') > 0) {
            sheet.value(row, column, LocalDate.parse(typed));
            sheet.style(row, column).format("yyyy-mm-dd").set();
        } else {
            sheet.value(row, column, new BigDecimal(typed));
        }
    }

    private static void text(Worksheet sheet, int row, int column, String text) {
        if (text.length() > MOST_CHARACTERS) {
            throw tooLarge(String.format(
                    Locale.ROOT,
                    "%,d characters in a cell, but row %d, column %d has %,d",
                    MOST_CHARACTERS,
                    row + 1,
                    column + 1,
                    text.length()));
        }
        if (!text.isEmpty()) {
            sheet.value(row, column, text);
        }
    }

    private static BadInputException tooLarge(String limit) {
        return new BadInputException(
                "too-large-for-xlsx", "An .xlsx sheet holds " + limit + ". Write a .csv or .parquet file instead.");
    }
}
