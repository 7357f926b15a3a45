package org.gec.io.internal.read;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.gec.core.BadInputException;
import org.gec.core.Column;
import org.gec.core.Plugins;
import org.gec.core.Table;
import org.gec.core.TableChunks;
import org.gec.core.support.Lazy;

/** Makes a table of any chunk, as was decided from all of them. Only the columns that have been used are scanned. */
final class ChunkColumns implements Serializable {
    private static final long serialVersionUID = 1;

    private final List<Kept> columns;
    private final int width;
    private final MissingValues missing;
    private final Set<Integer> used = ConcurrentHashMap.newKeySet();

    /** A column of the table, and its position among the cells of a row. */
    record Kept(String name, int position, ScanMode mode, CodedColumn.Decision decision) implements Serializable {}

    private record Summarizing<R>(ChunkColumns columns, TableChunks.Summary<R> summary) implements Chunk.Job<R> {
        @Override
        public ScanMode[] modes() {
            return columns.only(kept -> columns.used.contains(kept.position) ? kept.mode : ScanMode.SKIP);
        }

        @Override
        public R of(Chunk chunk, Plugins plugins) {
            return summary.of(columns.table(chunk), plugins);
        }
    }

    ChunkColumns(List<Kept> columns, int width, MissingValues missing) {
        this.columns = List.copyOf(columns);
        this.width = width;
        this.missing = missing;
    }

    int[] positions() {
        return columns.stream().mapToInt(Kept::position).toArray();
    }

    void forgetUse() {
        used.clear();
    }

    <R> Chunk.Job<R> job(TableChunks.Summary<R> summary) {
        return new Summarizing<>(this, summary);
    }

    private Table table(Chunk chunk) {
        return Table.of(columns.stream().map(kept -> column(chunk, kept)).toList())
                .named(chunk.layout().text().name())
                .numbered(chunk::rowNumber);
    }

    private Column column(Chunk chunk, Kept kept) {
        CodedColumn.Decision decision = kept.decision;
        Lazy<Column> levels = new Lazy<>(() -> {
            Scanned scan = scanned(chunk, kept, ScanMode.CODES);
            int[] codes = scan.codes()[kept.position];
            Spellings spellings = new Spellings(scan.texts().get(kept.position), codes, missing, decision.numeric());
            return new CodedColumn(
                            kept.name,
                            codes,
                            spellings,
                            row -> chunk.layout().text().name())
                    .as(decision);
        });
        Supplier<Column> numbers = kept.mode.way() != ScanMode.Way.NUMBERS
                ? levels
                : () -> Column.ofNumbers(
                        kept.name, missing.blank(scanned(chunk, kept, kept.mode).numbers()[kept.position]));
        Column deferred = Column.deferred(kept.name, chunk.rows(), decision.numeric(), numbers, levels);
        BadInputException problem = decision.problem();
        return problem == null ? deferred : deferred.withNumberProblem(problem);
    }

    /** Returns a scan that has a column in this mode: the chunk's own if it does, as the next chunk's will. */
    private Scanned scanned(Chunk chunk, Kept kept, ScanMode mode) {
        if (mode.equals(kept.mode)) {
            used.add(kept.position);
        }
        boolean has = mode.way() == ScanMode.Way.CODES
                ? chunk.scan().codes()[kept.position].length > 0
                : chunk.scan().numbers()[kept.position].length > 0;
        return has
                ? chunk.scan()
                : Scan.run(
                        chunk.layout(),
                        chunk.end(),
                        only(other -> other.position == kept.position ? mode : ScanMode.SKIP),
                        chunk.workers());
    }

    private ScanMode[] only(Function<Kept, ScanMode> mode) {
        ScanMode[] modes = ScanMode.all(ScanMode.SKIP, width);
        columns.forEach(kept -> modes[kept.position] = mode.apply(kept));
        return modes;
    }
}
