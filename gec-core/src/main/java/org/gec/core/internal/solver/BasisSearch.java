package org.gec.core.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the independent columns among a problem's exact ones, earlier ones first. A column that nearly depends on others is replaced by
 * a stand-in, which is what they leave of it, and one that truly depends on them is dropped.
 */
final class BasisSearch {
    /** Stand-ins with less signal come in one at a time: they may depend on each other without a small pivot. */
    private static final double CLEAR_SIGNAL = 1e4;

    private static final int MOST_REORDERINGS = 4;

    final Basis basis;

    /** The columns that have a tolerance, or their stand-ins. */
    final int[] toleranced;

    /** For each dropped numeric column, the combination that shows it to be dependent. */
    final Map<Integer, Remainder> dependencies = new HashMap<>();

    private final Constraints constraints;
    private final double[] frequencies;
    private final Engine engine;
    private final List<Basis.StandIn> standIns = new ArrayList<>();
    private Span span;

    /** Searches among these columns. It takes X′X and its factorisation from the guide, if there is one. */
    BasisSearch(Constraints constraints, int[] columns, double[] frequencies, Engine engine, @Nullable Guide guide) {
        this.constraints = constraints;
        this.frequencies = frequencies;
        this.engine = engine;
        toleranced = Indices.where(columns, column -> constraints.tolerance(column) > 0);
        int[] exact = Indices.where(columns, column -> constraints.tolerance(column) == 0);
        int[] order = Indices.where(exact, column -> !constraints.isConstant(column));
        span = new Span(constraints, standIns, order, frequencies, engine, guide);
        int[] head = Indices.where(order, column -> !isDebiasing(column));
        int[] debiasing = Indices.where(order, this::isDebiasing);
        int[] extended = separate(head, debiasing.clone());
        Set<Integer> last = new LinkedHashSet<>();
        for (int round = 0; round < MOST_REORDERINGS && addBetterToDrop(last); round++) {
            head = Indices.where(head, column -> !last.contains(column));
            int[] tail = Indices.join(last.stream().mapToInt(column -> column).toArray(), debiasing);
            standIns.clear();
            rebuild(Indices.join(head, tail));
            extended = separate(head, tail);
        }
        int[] dropped = Indices.join(Indices.where(exact, constraints::isConstant), span.factor.skipped());
        for (int place = 0; place < dropped.length; place++) {
            dropped[place] = span.original(dropped[place]);
        }
        separateToleranced(extended);
        basis = new Basis(span.factor.kept(), dropped, standIns);
    }

    /** Returns the columns and their stand-ins, factored in the basis's order. The caller must close it. */
    Span span() {
        return span;
    }

    private double[] typicalMagnitudes() {
        return new TypicalSizes(constraints, span, standIns, toleranced).magnitudes();
    }

    private boolean isDebiasing(int column) {
        return constraints.block(column).kind() == Block.Kind.DEBIASING;
    }

    private void rebuild(int[] order) {
        span.close();
        span = new Span(constraints, standIns, order, frequencies, engine, null);
    }

    /**
     * Replaces each skipped column that is not truly dependent by a stand-in, and returns the new order. Stand-ins go
     * after the other columns, which have more digits, and before the tail, whose columns are the ones to drop.
     */
    private int[] separate(int[] head, int[] tail) {
        dependencies.clear();
        // Stand-ins may nearly depend on each other in turn, but each round keeps the first of its own.
        for (int round = 0; round <= head.length + tail.length; round++) {
            List<Span.Examined> distinct = examine(head, tail.length == 0 ? -1 : tail[0]);
            for (int k = 0; k < distinct.size() && (k == 0 || distinct.get(k).signal() > CLEAR_SIGNAL); k++) {
                int column = distinct.get(k).column();
                head = Indices.join(Indices.where(head, other -> other != column), new int[] {column});
                replace(head, distinct.get(k));
            }
            for (int k = 0; k < tail.length && distinct.isEmpty(); k++) {
                distinct = examine(new int[] {tail[k]}, tail[k]);
                distinct.forEach(examined -> replace(tail, examined));
            }
            if (distinct.isEmpty()) {
                break;
            }
            rebuild(Indices.join(head, tail));
        }
        return Indices.join(head, tail);
    }

    /** Notes which of these columns are dependent, and returns the other skipped ones, the clearest first. */
    private List<Span.Examined> examine(int[] columns, int end) {
        List<Span.Examined> distinct = new ArrayList<>();
        boolean spansAllRows = span.factor.kept().length >= frequencies.length;
        for (int column : span.factor.skipped()) {
            int original = span.original(column);
            if (!constraints.block(original).isIndicator()
                    && Indices.has(columns, column)
                    && !dependencies.containsKey(original)) {
                Span.Examined examined = span.examine(column, end);
                if (examined.isDependent()) {
                    dependencies.put(original, examined.remainder());
                    if (spansAllRows && TypicalSizes.isGross(examined.remainder(), typicalMagnitudes())) {
                        // The totals conflict, and the thousands of columns that may remain are dependent too.
                        return List.of();
                    }
                } else {
                    distinct.add(examined);
                }
            }
        }
        distinct.sort(Comparator.comparingDouble(examined -> -examined.signal()));
        return distinct;
    }

    private void replace(int[] columns, Span.Examined examined) {
        int column = examined.column();
        Basis.StandIn standIn =
                new Basis.StandIn(examined.remainder(), Math.scalb(1.0, -Math.getExponent(examined.size())));
        if (column >= constraints.columns()) {
            standIns.set(column - constraints.columns(), standIn);
        } else {
            int appended = constraints.columns() + standIns.size();
            Arrays.setAll(columns, place -> columns[place] == column ? appended : columns[place]);
            standIns.add(standIn);
        }
    }

    /** A tolerance carries over to what the exact columns leave of its column. */
    private void separateToleranced(int[] order) {
        int before = standIns.size();
        for (int column : toleranced.clone()) {
            if (!constraints.block(column).isIndicator() && span.isSuspect(column)) {
                Span.Examined examined = span.examine(column, -1);
                if (!examined.isDependent()) {
                    replace(toleranced, examined);
                }
            }
        }
        if (standIns.size() > before) {
            rebuild(order);
        }
    }

    private boolean addBetterToDrop(Set<Integer> last) {
        boolean added = false;
        for (Remainder dependency : dependencies.values()) {
            double[] magnitudes = typicalMagnitudes();
            int best = dependency.bestToDrop(magnitudes, !standIns.isEmpty());
            if (best != dependency.column && !TypicalSizes.isGross(dependency, magnitudes)) {
                last.remove(best);
                added = last.add(best);
            }
        }
        return added;
    }
}
