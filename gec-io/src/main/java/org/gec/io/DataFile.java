package org.gec.io;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gec.core.BadInputException;
import org.gec.core.Column;
import org.gec.core.Notice;
import org.gec.core.Table;
import org.gec.core.Totals;
import org.gec.core.internal.data.ColumnData;
import org.gec.core.internal.data.Labels;

/**
 * A file as it was when it was read, with what was detected in it. It holds the content, so its rows can be written
 * again whatever has since happened to the file. Immutable and thread-safe.
 */
public final class DataFile {
    private final Path path;
    private final byte[] bytes;
    final List<CsvRecord> records;

    DataFile(Path path, byte[] bytes) {
        this.path = path;
        this.bytes = bytes;
        records = CsvReader.builder().ofCsvRecord(new String(bytes, StandardCharsets.UTF_8)).stream()
                .toList();
    }

    /** Returns the path that was given, which is {@code -} for standard input. */
    public Path path() {
        return path;
    }

    /** Returns what messages call the file. */
    public String name() {
        return path.toString();
    }

    /** Returns the number of bytes, as stored. */
    public long size() {
        return bytes.length;
    }

    /** Returns the SHA-256 of the stored bytes, in hexadecimal. It is computed when first asked for. */
    public String sha256() {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns how the file was read, under keys such as {@code format}, {@code encoding} and {@code separator}. */
    public Map<String, String> detected() {
        return Map.of("format", "text");
    }

    /** Returns what a user should know of how it was read. Ask after {@link #table} or {@link #totals}. */
    public List<Notice> notices() {
        return List.of();
    }

    /**
     * Returns the rows as a table.
     *
     * @throws BadInputException if they are not one
     */
    public Table table() {
        List<Column> columns = new ArrayList<>();
        for (String name : records.get(0).getFields()) {
            int index = columns.size();
            Map<String, Integer> seen = new LinkedHashMap<>();
            int[] codes = records.stream()
                    .skip(1)
                    .map(row -> row.getField(index))
                    .mapToInt(cell ->
                            cell.isEmpty() || cell.equals("NA") ? -1 : seen.computeIfAbsent(cell, key -> seen.size()))
                    .toArray();
            List<String> labels = List.copyOf(seen.keySet());
            double[] values = labels.stream().mapToDouble(Labels::toNumber).toArray();
            columns.add(
                    Arrays.stream(values).anyMatch(Double::isNaN)
                            ? ColumnData.wrapCodes(name, codes, labels)
                            : ColumnData.wrapSpelledNumbers(name, codes, labels, values));
        }
        return Table.of(columns).named(name()).numbered(row -> row + 2);
    }

    /**
     * Returns the rows as known totals, from the headings {@code variable}, {@code level} and one of {@code total},
     * {@code share} and {@code mean}.
     *
     * @throws BadInputException if they are not totals
     */
    public Totals totals() {
        Totals.Builder totals = Totals.builder().named(name());
        if (!records.get(0).getField(2).equals("total")) {
            totals.perUnit();
        }
        for (CsvRecord row : records.subList(1, records.size())) {
            totals.add(new Totals.Entry(row.getField(0), row.getField(1), Labels.toNumber(row.getField(2)), 0, (int)
                    row.getStartingLineNumber()));
        }
        return totals.build();
    }
}
