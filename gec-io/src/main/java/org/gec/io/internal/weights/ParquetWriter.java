package org.gec.io.internal.weights;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.gec.io.internal.files.Scratch;
import org.gec.io.internal.read.Format;
import org.gec.io.internal.read.Rows;
import org.gec.io.internal.read.Source;
import org.gec.io.internal.read.Tokenizer;
import org.gec.io.spi.ParquetCodec;
import org.gec.io.spi.ParquetCodec.CellType;
import tools.jackson.core.io.NumberOutput;

/** Has the Parquet extension write rows. Those that came from Parquet keep their own types. */
final class ParquetWriter {
    private ParquetWriter() {}

    static void write(Source source, WeightedRows sample, OutputStream out) throws IOException {
        ParquetCodec codec = source.hints().parquet();
        boolean fromParquet = sample.rows().layout().text().format() == Format.PARQUET;
        List<CellType> own = fromParquet ? List.of() : ColumnTypes.of(sample.rows());
        List<CellType> types = new ArrayList<>(own);
        types.addAll(Collections.nCopies(sample.added().size(), CellType.NUMBER));
        try (Scratch scratch = new Scratch()) {
            Path csv = scratch.file("rows.csv");
            try (Writer text = Files.newBufferedWriter(csv)) {
                writeRows(sample, own, text);
            }
            Path base = fromParquet ? Files.write(scratch.file("in.parquet"), source.content()) : null;
            Path parquet = scratch.file("out.parquet");
            codec.fromCsv(base, csv, types, sample.names(), parquet);
            Files.copy(parquet, out);
        }
    }

    private static void writeRows(WeightedRows sample, List<CellType> own, Writer text) throws IOException {
        Rows rows = sample.rows();
        Tokenizer cells = rows.layout().tokenizer();
        for (int row = 0; row < sample.rowCount(); row++) {
            cells.read(rows.start(row));
            StringJoiner line = new StringJoiner(",", "", "\n");
            for (int column = 0; column < own.size(); column++) {
                line.add(
                        own.get(column) == CellType.TEXT
                                ? quoted(cells.typed(rows.position(column)))
                                : number(
                                        own.get(column),
                                        rows.table().columns().get(column).number(row)));
            }
            for (double[] weights : sample.added()) {
                line.add(NumberOutput.toString(weights[row], true));
            }
            text.write(line.toString());
        }
    }

    private static String quoted(String text) {
        return text.isEmpty() ? "" : '"' + text.replace("\"", "\"\"") + '"';
    }

    private static String number(CellType type, double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        return type == CellType.NUMBER ? NumberOutput.toString(value, true) : Long.toString((long) value);
    }
}
