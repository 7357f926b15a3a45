package org.gec.core.internal.formula;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gec.api.backend.Workers;
import org.gec.core.BadInputException;
import org.gec.core.Missing;
import org.gec.core.Table;
import org.gec.core.TableChunks;
import org.gec.core.support.Lazy;
import org.jspecify.annotations.Nullable;

/** A table after {@link Recoding}, with its terms encoded once. Thread-safe. */
public final class Frame {
    private static final long LEAST_PARALLEL_WORK = 1 << 18;

    private final Table original;
    private final Table table;
    private final int @Nullable [] keptRows;
    private final int incompleteRows;
    private final Missing rule;
    private final Map<Term, EncodedTerm> encoded = new ConcurrentHashMap<>();
    private final Lazy<int[]> interceptCodes = new Lazy<>(() -> new int[rows()]);

    /** Recodes those of the variables that the table has. */
    public Frame(Table source, Recoding recoding, Collection<Variable> variables) {
        this(source, new BitSet(), recoding, variables);
    }

    /** Does so without some rows, which {@link #toSourceRows} gives a 0. */
    public Frame(Table source, BitSet leftOut, Recoding recoding, Collection<Variable> variables) {
        rule = recoding.missing();
        BitSet kept = new BitSet();
        kept.set(0, source.rowCount());
        kept.andNot(leftOut);
        int candidates = kept.cardinality();
        if (rule == Missing.DROP) {
            MissingValues.clearIncomplete(kept, source, variables);
        }
        incompleteRows = candidates - kept.cardinality();
        keptRows =
                kept.cardinality() == source.rowCount() ? null : kept.stream().toArray();
        original = keptRows == null ? source : source.rows(keptRows);
        if (original.rowCount() == 0) {
            throw keptRows == null
                    ? new BadInputException("empty-table", source.source() + " has no rows.")
                    : noCompleteRow(source);
        }
        table = recoding.apply(original, variables);
    }

    /** Returns the refusal of a table whose rows were all dropped. */
    public static BadInputException noCompleteRow(Table source) {
        return new BadInputException("empty-table", source.source() + " has no row without a missing covariate.");
    }

    /** Returns the refusal of recoded rows that lack some of these variables. */
    public static BadInputException incomplete(TableChunks rows, Collection<Variable> variables, Missing rule) {
        return MissingValues.refusal(rows, variables, rule);
    }

    /** Returns the kept rows, recoded. */
    public Table table() {
        return table;
    }

    /** Returns the kept rows with their own levels. */
    public Table original() {
        return original;
    }

    /** Returns the number of kept rows. */
    public int rows() {
        return table.rowCount();
    }

    /** Returns a 0 for each kept row, which is the code of the intercept's one level. Do not change the array. */
    public int[] interceptCodes() {
        return interceptCodes.get();
    }

    /** Returns the number of rows that were dropped for a missing covariate. */
    public int incompleteRows() {
        return incompleteRows;
    }

    /** Returns a kept row's place among the source's rows. */
    public int sourceRow(int row) {
        return keptRows == null ? row : keptRows[row];
    }

    /** Returns values of the kept rows at their places among the source's rows, with 0 at the others. */
    public double[] toSourceRows(double[] values, int sourceRows) {
        if (keptRows == null) {
            return values.clone();
        }
        double[] placed = new double[sourceRows];
        for (int row = 0; row < values.length; row++) {
            placed[keptRows[row]] = values[row];
        }
        return placed;
    }

    /** Returns a term's values, none of which is missing. */
    public EncodedTerm term(Term term) {
        EncodedTerm known = encoded.get(term);
        return known != null && known.isComplete()
                ? known
                : terms(List.of(term), Workers.serial()).get(0);
    }

    /** Returns several terms' values, and refuses all their missing values at once. */
    public List<EncodedTerm> terms(List<Term> terms, Workers workers) {
        return encode(terms, workers, false);
    }

    /** Does so too, but under {@link Missing#FREE} a missing number is NaN. */
    public List<EncodedTerm> answered(List<Term> terms, Workers workers) {
        return encode(terms, workers, rule == Missing.FREE);
    }

    /** Returns one such term. */
    public EncodedTerm answered(Term term) {
        return answered(List.of(term), Workers.serial()).get(0);
    }

    private List<EncodedTerm> encode(List<Term> terms, Workers workers, boolean withGaps) {
        List<EncodedTerm> result = new ArrayList<>();
        for (Term term : terms) {
            EncodedTerm known = encoded.get(term);
            result.add(known != null ? known : new EncodedTerm(table, term));
        }
        if ((long) rows() * terms.size() >= LEAST_PARALLEL_WORK) {
            workers.run(result.size(), (worker, index) -> result.get(index).spread());
        }
        for (EncodedTerm term : result) {
            if (!term.isComplete() && !(withGaps && MissingValues.areOnlyGaps(term))) {
                throw incomplete(TableChunks.of(table), new Formula(true, terms).variables(), rule);
            }
            encoded.putIfAbsent(term.term(), term);
        }
        return result;
    }
}
