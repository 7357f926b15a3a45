package org.gec.core.internal.population;

import java.io.Serializable;
import java.util.List;
import java.util.function.Predicate;
import org.gec.core.BadInputException;
import org.gec.core.Plugins;
import org.gec.core.Table;
import org.gec.core.TableChunks;
import org.gec.core.internal.expression.Objections;
import org.gec.core.internal.formula.Derivation;
import org.jspecify.annotations.Nullable;

/** Chunks with a derived variable. What only all rows can settle is refused after the last. */
record DerivedChunks(TableChunks chunks, Derivation derivation) implements TableChunks {
    /** A chunk's objections, and its summary unless a row has no value. */
    private record Derived<R>(Objections objections, List<R> summary) implements Serializable {}

    @Override
    public void readWhile(Predicate<Table> reader) {
        Objections objections = new Objections(true);
        boolean[] wanted = {true};
        chunks.readWhile(chunk -> {
            Table extended = extend(derivation, chunk, objections);
            wanted[0] = extended == null || reader.test(extended);
            return wanted[0];
        });
        if (wanted[0]) {
            objections.raise();
        }
    }

    @Override
    public <R> void summarizeWhile(Summary<R> summary, Predicate<R> reader) {
        Derivation own = derivation;
        Objections objections = new Objections(true);
        boolean[] undefined = {false};
        boolean[] wanted = {true};
        chunks.summarizeWhile((chunk, plugins) -> derive(own, summary, chunk, plugins), derived -> {
            objections.absorb(derived.objections);
            undefined[0] = derived.summary.isEmpty();
            wanted[0] = !undefined[0] && reader.test(derived.summary.get(0));
            return wanted[0];
        });
        if (undefined[0]) {
            // This reading counts all such rows, and refuses them.
            readWhile(chunk -> true);
        } else if (wanted[0]) {
            objections.raise();
        }
    }

    private static <R> Derived<R> derive(Derivation derivation, Summary<R> summary, Table chunk, Plugins plugins) {
        Objections objections = new Objections(true);
        Table extended = extend(derivation, chunk, objections);
        return new Derived<>(objections, extended == null ? List.of() : List.of(summary.of(extended, plugins)));
    }

    private static @Nullable Table extend(Derivation derivation, Table chunk, Objections objections) {
        objections.nextChunk();
        try {
            Table extended = derivation.addTo(chunk, objections);
            return objections.anyUndefined() ? null : extended;
        } catch (BadInputException refusal) {
            if (objections.anyUndefined()) {
                return null;
            }
            throw refusal;
        }
    }
}
