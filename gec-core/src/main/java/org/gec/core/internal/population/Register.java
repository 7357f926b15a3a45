package org.gec.core.internal.population;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.gec.core.BadInputException;
import org.gec.core.Column;
import org.gec.core.Table;
import org.gec.core.TableChunks;
import org.gec.core.internal.formula.Derivation;
import org.gec.core.internal.table.Categories;
import org.gec.core.internal.table.ColumnData;
import org.gec.core.internal.table.ValueLabels;
import org.gec.core.support.Labels;
import org.gec.core.support.Lazy;

/** A population's table that is read in chunks, with the changes that each chunk gets on its way. */
final class Register implements TableChunks {
    private final TableChunks chunks;
    private final Lazy<Integer> rows;
    private final Lazy<Table> whole;
    private final Map<String, NavigableMap<String, String>> levels = new ConcurrentHashMap<>();

    private Register(TableChunks chunks, IntSupplier rows, Supplier<Table> whole) {
        this.chunks = chunks;
        this.rows = new Lazy<>(rows::getAsInt);
        this.whole = new Lazy<>(whole);
    }

    static Register of(TableChunks chunks) {
        return new Register(chunks, chunks::rowCount, chunks::whole);
    }

    @Override
    public void readWhile(Predicate<Table> reader) {
        chunks.readWhile(reader);
    }

    @Override
    public <R> void summarizeWhile(Summary<R> summary, Predicate<R> reader) {
        chunks.summarizeWhile(summary, reader);
    }

    @Override
    public int rowCount() {
        return rows.get();
    }

    @Override
    public Table whole() {
        return whole.get();
    }

    /** Returns the first chunk. */
    Table first() {
        List<Table> first = new ArrayList<>();
        readWhile(chunk -> !first.add(chunk));
        if (first.isEmpty()) {
            throw new BadInputException("empty-table", "The population has no rows.");
        }
        return first.get(0);
    }

    /** Returns the labels that a column has, in order. */
    List<String> levels(String column) {
        return List.copyOf(levels.computeIfAbsent(column, name -> {
                    NavigableMap<String, String> labels = new TreeMap<>(Labels::compareKeys);
                    summarize((chunk, plugins) -> labels(chunk, name), own -> own.forEach(labels::putIfAbsent));
                    return labels;
                })
                .values());
    }

    private static Map<String, String> labels(Table chunk, String column) {
        Categories own = ColumnData.of(chunk.column(column)).categories();
        Map<String, String> labels = new HashMap<>();
        for (int level = 0; level < own.levels(); level++) {
            labels.put(own.keys().get(level), own.labels().get(level));
        }
        return labels;
    }

    /** Returns the rows that have a level, of which there are so many. */
    Register where(String column, String level, int count) {
        ChangedChunks.Change filter = table -> {
            Categories own = ColumnData.of(table.column(column)).categories();
            int code = own.keys().indexOf(Labels.levelKey(level));
            return table.rows(IntStream.range(0, code < 0 ? 0 : table.rowCount())
                    .filter(row -> own.codes()[row] == code)
                    .toArray());
        };
        return changed(filter, () -> count);
    }

    /** Returns these rows with levels named as in the sample, or this if they are. The first chunk shows the columns. */
    Register labelledLike(Table first, Table sample) {
        Register aligned = this;
        for (Column own : first.columns()) {
            String name = own.name();
            Map<String, String> labels = new LinkedHashMap<>(ValueLabels.toAlign(
                    own, () -> levels(name), sample.find(name).orElse(own)));
            if (!labels.isEmpty()) {
                aligned = aligned.changed(table -> table.with(table.column(name).labelled(labels)), this::rowCount);
            }
        }
        return aligned;
    }

    /** Returns these rows with a derived variable. */
    Register deriving(Derivation derivation) {
        return new Register(new DerivedChunks(this, derivation), this::rowCount, () -> derivation.addTo(whole()));
    }

    private Register changed(ChangedChunks.Change change, IntSupplier count) {
        return new Register(new ChangedChunks(this, change), count, () -> change.apply(whole()));
    }
}
