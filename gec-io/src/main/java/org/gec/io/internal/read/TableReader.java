package org.gec.io.internal.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.gec.api.backend.Workers;
import org.gec.core.Column;
import org.gec.core.Notice;
import org.gec.core.Table;
import org.gec.core.TableChunks;
import org.gec.core.spi.FileFormat;
import org.gec.core.support.Lazy;
import org.gec.io.internal.files.Limits;

/** Reads a table's columns: it plans from the first rows, scans them all, and reads again what the plan missed. */
public final class TableReader {
    /** Below this size, planning and threads cost more than they save. */
    private static final int SMALL_BYTES = 1 << 18;

    private static final int PLANNING_ROWS = 200;
    private static final int LEAST_PLANNING_ROWS = 40;
    private static final int PLANNING_CELLS = 3000;

    private final Layout layout;
    private final Grid text;
    private final int end;
    private final FileFormat.Input file;
    private final MissingValues missing;
    private final Workers workers;
    private final List<String> names;
    private final boolean small;

    /** Prepares to read the rows that start before {@code end}. */
    TableReader(Layout layout, int end, FileFormat.Input file, int smallBytes) {
        this.layout = layout;
        this.text = layout.text();
        this.end = end;
        this.file = file;
        missing = new MissingValues(file.missingValues());
        small = text instanceof Sheet || end - layout.bodyStart() < smallBytes;
        workers = small ? Workers.serial() : file.workers();
        names = ColumnNames.of(layout);
    }

    /** Reads the table in a text, without any last row that only adds up the others. */
    public static Rows read(Grid text, FileFormat.Input file) {
        return read(text, file, SMALL_BYTES);
    }

    static Rows read(Grid text, FileFormat.Input file, int smallBytes) {
        Layout layout = Layout.detect(text, file.separator(), file.headerRow(), line -> false);
        layout.report(file);
        ColumnNames.report(layout, file);
        Line last = layout.footer().sumRow();
        if (last != null && last.start() > layout.bodyStart()) {
            Rows above = new TableReader(layout, last.start(), file, smallBytes).read();
            if (SumRow.addsUp(last, TableChunks.of(above.table()), above.positions())) {
                file.notice(SumRow.notice(text, last));
                return above;
            }
        }
        return new TableReader(layout, layout.footer().start(), file, smallBytes).read();
    }

    private Rows read() {
        return read(file::isExpected);
    }

    private Rows read(Predicate<String> expected) {
        int width = names.size();
        ScanMode[] modes = ScanMode.all(ScanMode.CODES, width);
        Evidence evidence = small ? Evidence.NONE : plan(modes);
        BitSet postponed = small ? new BitSet() : unexpected(expected, evidence);
        postponed.stream().forEach(column -> modes[column] = ScanMode.SKIP);
        Lazy<Rows> whole = new Lazy<>(() -> read(name -> true));
        Scanned scan = Scan.run(layout, end, modes, workers);
        int[] rowStarts = scan.rowStarts();
        if (rowStarts.length == 0) {
            throw layout.noRows();
        }
        ScanMode[] again = ScanMode.all(ScanMode.SKIP, width);
        for (int column = 0; column < width; column++) {
            if (modes[column].way() == ScanMode.Way.NUMBERS
                    && !areMissing(scan.texts().get(column), missing)) {
                again[column] = ScanMode.CODES;
                modes[column] = ScanMode.CODES;
            }
        }
        Scanned second = Arrays.stream(again).anyMatch(mode -> mode.way() == ScanMode.Way.CODES)
                ? Scan.run(layout, end, again, workers)
                : scan;
        IntFunction<Scanned> source = column -> again[column].way() == ScanMode.Way.CODES ? second : scan;
        Spellings[] spellings = new Spellings[width];
        workers.run(width, (worker, column) -> spellings[column] = spellings(source.apply(column), column, modes));
        // Only the other columns can tell what such a number as 1,234 is.
        if (!postponed.isEmpty()
                && Arrays.stream(spellings)
                        .anyMatch(column -> column.doubtful() >= 0 && column.evidence() == Evidence.NONE)) {
            return whole.get();
        }
        DecimalRules rules = new DecimalRules(layout, file.decimalMark(), evidence.and(evidence(spellings)));
        char mark = rules.report(file);

        Column[] columns = new Column[width];
        List<List<Notice>> found =
                Stream.<List<Notice>>generate(ArrayList::new).limit(width).toList();
        workers.run(
                width,
                (worker, column) -> columns[column] = switch (modes[column].way()) {
                    case CODES ->
                        coded(source.apply(column), column, spellings[column])
                                .build(rules, text.name(), found.get(column)::add);
                    case NUMBERS -> numbers(scan, column, rules, found.get(column));
                    case SKIP ->
                        postponed.get(column)
                                ? Column.deferred(
                                        names.get(column),
                                        rowStarts.length,
                                        () -> whole.get().table().column(names.get(column)))
                                : unread(column, rowStarts.length, rules);
                });
        List<Column> kept = new ArrayList<>();
        int[] positions = new int[width];
        for (int column = 0; column < width; column++) {
            found.get(column).forEach(file::notice);
            boolean empty = modes[column].way() == ScanMode.Way.CODES && spellings[column].isBlank();
            if (!(empty && layout.heading(column).isEmpty())) {
                positions[kept.size()] = column;
                kept.add(columns[column]);
            }
        }
        Table table = Table.of(kept).named(text.name()).numbered(row -> text.row(rowStarts[row]));
        return new Rows(layout, table, rowStarts, positions, mark == ',' && text instanceof Text);
    }

    /** Returns the columns that can wait: none if they might yet show the decimal mark, which an output must keep. */
    private BitSet unexpected(Predicate<String> expected, Evidence evidence) {
        BitSet columns = new BitSet();
        boolean settled = evidence != Evidence.NONE || layout.separator() == ',';
        for (int column = 0; settled && column < names.size(); column++) {
            columns.set(column, !layout.heading(column).isEmpty() && !expected.test(names.get(column)));
        }
        return columns;
    }

    /** Chooses the modes from the first rows, and returns what those show of the decimal mark. */
    Evidence plan(ScanMode[] modes) {
        int rows = Math.max(LEAST_PLANNING_ROWS, Math.min(PLANNING_ROWS, PLANNING_CELLS / modes.length));
        int sampleEnd = layout.bodyStart();
        for (int line = 0; line < rows && sampleEnd < end; line++) {
            sampleEnd = text.nextLine(sampleEnd);
        }
        Scanned scan = Scan.run(layout, sampleEnd, modes.clone(), Workers.serial());
        Spellings[] samples = new Spellings[modes.length];
        Arrays.setAll(samples, column -> spellings(scan, column, modes));
        DecimalRules rules = new DecimalRules(layout, file.decimalMark(), evidence(samples));
        if (scan.rowStarts().length >= rows / 2) {
            Arrays.setAll(modes, column -> ScanMode.choose(samples[column], rules));
        }
        return rules.elsewhere();
    }

    static void reportOthers(Collection<String> others, MissingValues missing, String file, List<Notice> notices) {
        for (String other : others) {
            if (!missing.anywhere(other) && MissingValues.couldBeLevel(other)) {
                notices.add(CodedColumn.missingNotice(file, other));
            }
        }
    }

    static boolean areMissing(List<String> others, MissingValues missing) {
        return others.size() <= NumberScanner.MOST_OTHERS && others.stream().allMatch(missing::amongNumbers);
    }

    private Spellings spellings(Scanned scan, int column, ScanMode[] modes) {
        List<String> texts =
                modes[column].way() == ScanMode.Way.CODES ? scan.texts().get(column) : List.of();
        return new Spellings(texts, scan.codes()[column], missing);
    }

    static Evidence evidence(Spellings[] columns) {
        Evidence evidence = Evidence.NONE;
        for (Spellings column : columns) {
            evidence = evidence.and(column.evidence());
        }
        return evidence;
    }

    private CodedColumn coded(Scanned scan, int column, Spellings spellings) {
        return new CodedColumn(
                names.get(column), scan.codes()[column], spellings, row -> text.place(scan.rowStarts()[row]));
    }

    // As categories, such numbers are read again from their spellings, so long ids and leading zeros survive.
    private Column numbers(Scanned scan, int column, DecimalRules rules, List<Notice> notices) {
        reportOthers(scan.texts().get(column), missing, text.name(), notices);
        double[] values = missing.blank(scan.numbers()[column]);
        String name = names.get(column);
        return Column.deferred(
                name, values.length, true, () -> Column.wrapNumbers(name, values), () -> alone(column, rules));
    }

    // Identifiers and free text would cost more than all other columns together, and are seldom used.
    private Column unread(int column, int rows, DecimalRules rules) {
        Lazy<Column> read = new Lazy<>(() -> alone(column, rules));
        return Column.deferred(names.get(column), rows, false, read, read);
    }

    private Column alone(int column, DecimalRules rules) {
        return Limits.withinMemory(text.name(), () -> {
            ScanMode[] modes = ScanMode.all(ScanMode.SKIP, names.size());
            modes[column] = ScanMode.CODES;
            Scanned scan = Scan.run(layout, end, modes, workers);
            return coded(scan, column, spellings(scan, column, modes)).build(rules, text.name(), notice -> {});
        });
    }
}
