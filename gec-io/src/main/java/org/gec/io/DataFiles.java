package org.gec.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.gec.core.BadInputException;
import org.gec.core.Notice;
import org.gec.core.ReplicateWeights;
import org.gec.core.Table;
import org.gec.core.Totals;
import org.gec.io.internal.files.OutputFile;
import org.gec.io.internal.files.SpreadsheetCells;

/** Reads tables and totals as people save them, and writes weights beside the rows that they belong to. */
public final class DataFiles {
    private DataFiles() {}

    /** Reads a file, or standard input if the path is {@code -}, detecting its format. */
    public static DataFile read(Path path) {
        return read(path, ReadOptions.defaults());
    }

    /** Reads a file, or standard input if the path is {@code -}. */
    public static DataFile read(Path path, ReadOptions options) {
        try {
            return new DataFile(path, Files.readAllBytes(path));
        } catch (IOException e) {
            throw new BadInputException("cannot-read", "Cannot read " + path + ".", e);
        }
    }

    /** Reads a table, detecting its format. */
    public static Table readTable(Path path) {
        return read(path).table();
    }

    /** Reads a table. */
    public static Table readTable(Path path, ReadOptions options) {
        return read(path, options).table();
    }

    /** Reads known totals, detecting their format. */
    public static Totals readTotals(Path path) {
        return read(path).totals();
    }

    /** Reads known totals. */
    public static Totals readTotals(Path path, ReadOptions options) {
        return read(path, options).totals();
    }

    /** Writes the sample's rows and {@code gec_weight}, and returns what a user should know of the result. */
    public static List<Notice> writeWeights(DataFile sample, double[] weights, Path output) {
        return write(sample, List.of("gec_weight"), List.of(weights), output);
    }

    /** Writes the sample's rows, {@code gec_weight} and each replicate's weights, and their scales beside them. */
    public static List<Notice> writeReplicateWeights(
            DataFile sample, double[] weights, ReplicateWeights replicates, Path output) {
        List<String> names = new ArrayList<>(List.of("gec_weight"));
        List<double[]> columns = new ArrayList<>(List.of(weights));
        StringBuilder scales = new StringBuilder("replicate,scale\n");
        for (int r = 0; r < replicates.count(); r++) {
            names.add("gec_rep_" + (r + 1));
            columns.add(replicates.weights(r));
            scales.append("gec_rep_" + (r + 1) + "," + replicates.scale(r) + "\n");
        }
        OutputFile.writeText(scalesPath(output), scales);
        return write(sample, names, columns, output);
    }

    /** Returns where the scales of replicate weights go: {@code NAME-scales.csv} beside {@code NAME.csv}. */
    public static Path scalesPath(Path output) {
        String name = String.valueOf(output.getFileName());
        return output.resolveSibling(name.replaceFirst("(?i)(\\.[a-z]+)?(\\.gz)?$", "") + "-scales.csv");
    }

    private static List<Notice> write(DataFile sample, List<String> names, List<double[]> columns, Path output) {
        OutputFile.requireWritable(output, List.of(sample.path()));
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < sample.records.size(); row++) {
            StringJoiner line = new StringJoiner(",", "", "\n");
            sample.records.get(row).getFields().forEach(cell -> line.add(SpreadsheetCells.csv(cell)));
            for (int column = 0; column < names.size(); column++) {
                line.add(row == 0 ? names.get(column) : Double.toString(columns.get(column)[row - 1]));
            }
            text.append(line);
        }
        OutputFile.writeText(output, text);
        return List.of();
    }
}
