package org.gec.core.internal.population;

import java.io.Serializable;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.gec.core.Table;
import org.gec.core.TableChunks;

/** Chunks that are each changed on their own, less those that are left without rows. */
record ChangedChunks(TableChunks chunks, Change change) implements TableChunks {
    /** A change that can be sent to where the chunks are. */
    interface Change extends UnaryOperator<Table>, Serializable {}

    @Override
    public void readWhile(Predicate<Table> reader) {
        chunks.readWhile(chunk -> {
            Table changed = change.apply(chunk);
            return changed.rowCount() == 0 || reader.test(changed);
        });
    }

    @Override
    public <R> void summarizeWhile(Summary<R> summary, Predicate<R> reader) {
        Change own = change;
        chunks.<List<R>>summarizeWhile(
                (chunk, plugins) -> {
                    Table changed = own.apply(chunk);
                    return changed.rowCount() == 0 ? List.of() : List.of(summary.of(changed, plugins));
                },
                found -> found.stream().allMatch(reader));
    }
}
