package org.gec.io.internal.weights;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.gec.core.Notice;
import org.gec.core.ReplicateWeights;
import org.gec.io.internal.files.Limits;
import org.gec.io.internal.files.OutputFile;
import org.gec.io.internal.files.OutputFormat;
import org.gec.io.internal.read.Source;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberOutput;

/** Writes a sample's rows with their weights, in the format that the output's name says. */
public final class WeightFiles {
    private WeightFiles() {}

    /** Writes the rows, the weights and any replicates' weights, and returns what the user should know. */
    public static List<Notice> write(
            Source source, double[] weights, @Nullable ReplicateWeights replicates, Path output) {
        OutputFormat format = OutputFormat.of(output);
        return Limits.withinMemory(output.toString(), () -> {
            WeightedRows sample = join(source, weights, replicates);
            List<Notice> notices = new ArrayList<>();
            sample.renaming().ifPresent(notices::add);
            OutputFile.write(output, file -> {
                try (OutputStream out = format.packed() ? new GZIPOutputStream(file, 1 << 16) : file) {
                    switch (format.extension()) {
                        case "xlsx" -> WorkbookWriter.write(sample, out);
                        case "parquet", "pq" -> ParquetWriter.write(source, sample, out);
                        case "tsv", "tab" -> notices.addAll(writeText(source, sample, '\t', output, out));
                        default -> notices.addAll(writeText(source, sample, ',', output, out));
                    }
                }
            });
            return List.copyOf(notices);
        });
    }

    /** Returns the CSV that gives each replicate's scale. */
    public static String scales(ReplicateWeights replicates) {
        StringBuilder text = new StringBuilder("replicate,scale\n");
        for (int replicate = 0; replicate < replicates.count(); replicate++) {
            text.append(WeightedRows.REPLICATE).append(replicate + 1).append(',');
            text.append(NumberOutput.toString(replicates.scale(replicate), true))
                    .append('\n');
        }
        return text.toString();
    }

    private static WeightedRows join(Source source, double[] weights, @Nullable ReplicateWeights replicates) {
        List<String> names = new ArrayList<>(List.of(WeightedRows.WEIGHT));
        List<double[]> columns = new ArrayList<>(List.of(weights));
        for (int replicate = 0; replicates != null && replicate < replicates.count(); replicate++) {
            names.add(WeightedRows.REPLICATE + (replicate + 1));
            columns.add(replicates.weights(replicate));
        }
        return new WeightedRows(source.rows(), names, columns);
    }

    private static List<Notice> writeText(
            Source source, WeightedRows sample, char separator, Path output, OutputStream out) throws IOException {
        DelimitedWriter writer = new DelimitedWriter(sample, separator);
        writer.write(out, source.hints().workers());
        List<Notice> notices = new ArrayList<>();
        if (writer.guardedCells() > 0) {
            notices.add(new Notice(
                    "formulas-guarded",
                    output + ": an apostrophe was put before " + writer.guardedCells()
                            + (writer.guardedCells() == 1 ? " cell" : " cells")
                            + " that a spreadsheet would run as a formula. An .xlsx or .parquet file needs none."));
        }
        if ("comma".equals(source.findings().facts().get("decimal"))) {
            notices.add(new Notice(
                    "decimal-marks-differ",
                    output
                            + " keeps the sample's numbers as typed, for decimal commas, but its weights have decimal points. For a"
                            + " spreadsheet, write an .xlsx file, which holds them all as numbers."));
        }
        return notices;
    }
}
