package org.gec.core;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.gec.core.internal.table.StackedTables;

/**
 * A table that is read a stretch of rows at a time, and again whenever it is needed, so that it need not fit in memory.
 * Every reading gives the same chunks: one at least, none empty, all with the same source and the same columns, each of
 * one kind throughout. {@link Table#numbered} gives their rows the numbers that messages should use.
 */
@FunctionalInterface
public interface TableChunks {
    /** What is kept of a chunk. On a cluster, both it and its results must survive Java's serialization. */
    @FunctionalInterface
    interface Summary<R> extends Serializable {
        /** Summarizes a chunk, with the plugins as the machine that has it knows them. */
        R of(Table chunk, Plugins plugins);
    }

    /** Returns a table as its own one chunk. */
    static TableChunks of(Table table) {
        return reader -> {
            boolean unused = reader.test(table);
        };
    }

    /** Gives each chunk in order, on the calling thread, until {@code reader} returns false. */
    void readWhile(Predicate<Table> reader);

    /**
     * Gives each chunk's summary in order, on the calling thread, until {@code reader} returns false. Chunks that lie on a
     * cluster are summarized there.
     */
    default <R> void summarizeWhile(Summary<R> summary, Predicate<R> reader) {
        readWhile(chunk -> reader.test(summary.of(chunk, Plugins.standard())));
    }

    /** Gives every chunk's summary in order. */
    default <R> void summarize(Summary<R> summary, Consumer<R> reader) {
        summarizeWhile(summary, each -> {
            reader.accept(each);
            return true;
        });
    }

    /** Gives every chunk in order. */
    default void forEach(Consumer<Table> reader) {
        readWhile(chunk -> {
            reader.accept(chunk);
            return true;
        });
    }

    /** Returns the number of rows in all chunks. */
    default int rowCount() {
        int[] rows = {0};
        forEach(chunk -> rows[0] = Math.addExact(rows[0], chunk.rowCount()));
        return rows[0];
    }

    /** Returns all the rows at once, for the work that sums cannot serve. */
    default Table whole() {
        List<Table> chunks = new ArrayList<>();
        forEach(chunks::add);
        return chunks.size() == 1 ? chunks.get(0) : StackedTables.of(chunks);
    }
}
