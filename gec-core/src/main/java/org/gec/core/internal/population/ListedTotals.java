package org.gec.core.internal.population;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gec.core.Column;
import org.gec.core.Notice;
import org.gec.core.Table;
import org.gec.core.Target;
import org.gec.core.Totals;
import org.gec.core.internal.formula.Recoding;
import org.gec.core.internal.formula.Term;
import org.gec.core.internal.formula.Variable;
import org.gec.core.support.Labels;
import org.gec.core.support.Numbers;
import org.jspecify.annotations.Nullable;

/** A user's totals of rows, sorted into terms and matched to a sample's columns. Those of households are another. */
public final class ListedTotals {
    private final Totals totals;
    private final MarginReader reader;
    private final List<Margin> margins;
    private final Map<Variable, List<Margin>> marginsOfVariable = new HashMap<>();
    private final @Nullable Target size;
    private final @Nullable ListedTotals households;
    private final List<Notice> notices = new ArrayList<>();

    /**
     * Sorts the totals.
     *
     * @param declaredFactors the sample's headings of the columns that the user declared categorical
     */
    public ListedTotals(Totals totals, Table sample, Set<String> declaredFactors, Recoding recoding) {
        this(totals, sample, new MarginReader(sample, declaredFactors, recoding), false);
    }

    private ListedTotals(Totals totals, Table sample, MarginReader reader, boolean perHousehold) {
        this.totals = totals;
        this.reader = reader;
        List<Target> own = new ArrayList<>();
        for (Target target : totals.targets()) {
            if (target.perHousehold() == perHousehold) {
                own.add(target);
            }
        }
        households = perHousehold || own.size() == totals.targets().size()
                ? null
                : new ListedTotals(totals, sample, reader, true);
        List<Target> sizes = sizes(own, sample);
        own.removeAll(sizes);
        size = agreed(sizes, totals.perUnit());
        margins = SharesWithin.resolve(reader.read(own), notices);
        for (Margin margin : margins) {
            for (Variable variable : margin.term.variables()) {
                marginsOfVariable
                        .computeIfAbsent(variable, unused -> new ArrayList<>())
                        .add(margin);
            }
        }
        if (households != null) {
            notices.addAll(households.notices);
        }
        if (size != null && size.tolerance() > 0 && !perHousehold) {
            notices.add(new Notice(
                    "unused-tolerance", size.place() + ": N is always met exactly, so its tolerance is not used."));
        }
    }

    private static List<Target> sizes(List<Target> targets, Table sample) {
        List<Target> sizes = new ArrayList<>();
        List<Target> named = new ArrayList<>();
        for (Target target : targets) {
            String key = Labels.nameKey(target.variable());
            if (key.equals("(intercept)") || key.equals("n")) {
                (key.equals("n") ? named : sizes).add(target);
            }
        }
        if (!named.isEmpty() && !MarginReader.hasLevels(named)) {
            Column column = sample.find("N").orElse(null);
            boolean meansColumn = column != null
                    && (!sizes.isEmpty()
                            || (column.name().equals("n")
                                    && named.get(0).variable().equals("n")));
            sizes.addAll(meansColumn ? List.of() : named);
        }
        return sizes;
    }

    private static @Nullable Target agreed(List<Target> sizes, boolean amongShares) {
        Target size = null;
        for (Target target : sizes) {
            if (target.kind() == Target.Kind.SD || target.kind() == Target.Kind.MEDIAN) {
                throw MarginReader.refusal("bad-value", target, "the population size has no sd or median");
            }
            if (!(target.value() > 0)) {
                throw MarginReader.refusal(
                        "bad-value",
                        target,
                        "the population size must be above 0, not " + Numbers.brief(target.value()));
            }
            // Among shares, "N = 1" is the share of everyone and says nothing of the size.
            if (target.value() == 1 && (amongShares || target.kind() == Target.Kind.PER_UNIT)) {
                continue;
            }
            if (size != null && size.value() != target.value()) {
                throw MarginReader.refusal("repeated-total", target, "the population size is given twice");
            }
            size = size != null && size.se() > target.se() ? size : target;
        }
        return size;
    }

    /** Returns every term that has a target. */
    public List<Term> terms() {
        Set<Term> terms = new LinkedHashSet<>();
        margins.forEach(margin -> terms.add(margin.term));
        if (households != null) {
            terms.addAll(households.terms());
        }
        return List.copyOf(terms);
    }

    /** Returns whether the totals give levels for the sample's column of this heading. */
    public boolean hasLevels(String column) {
        return reader.factors.contains(column);
    }

    /** Returns a column's levels before any were merged; only if some were. */
    public Set<String> typedLevels(String column) {
        return reader.typedLevels.getOrDefault(column, Set.of());
    }

    /** Returns whether they give the population size, or a margin that adds up to it, or are all per unit. */
    public boolean impliesIntercept(List<Term> partial) {
        return size != null
                || perUnit()
                || margins.stream()
                        .anyMatch(margin -> margin.term.isCount()
                                && margin.kind == Target.Kind.TOTAL
                                && partial.stream().noneMatch(margin.term::sameAs));
    }

    /** Returns whether any target counts households. */
    public boolean countsHouseholds() {
        return households != null;
    }

    /** Returns whether one of this term's targets counts households. */
    public boolean countsHouseholds(Term term) {
        return households != null && !households.covering(term, List.of()).isEmpty();
    }

    /** Returns what messages call them. */
    public String source() {
        return totals.source();
    }

    /** Returns whether nothing in them sets the scale of the weights, N aside. */
    boolean perUnit() {
        return totals.perUnit() && (households == null || households.size == null);
    }

    @Nullable
    Target size() {
        return size;
    }

    @Nullable
    ListedTotals households() {
        return households;
    }

    List<Margin> margins() {
        return margins;
    }

    List<Notice> notices() {
        return notices;
    }

    /**
     * Returns the coarsest listed margin that gives this term's totals, and then its sd and median, as far as there are
     * any. A margin that is known in part gives no other term's totals.
     */
    List<Margin> covering(Term term, List<Term> partial) {
        List<Margin> found = new ArrayList<>();
        Margin best = null;
        List<Margin> candidates = term.variables().isEmpty()
                ? margins
                : marginsOfVariable.getOrDefault(term.variables().get(0), List.of());
        for (Margin margin : candidates) {
            boolean gives = margin.term.refines(term)
                    && (margin.term.sameAs(term) || partial.stream().noneMatch(margin.term::sameAs));
            if (gives && !margin.isSum()) {
                found.add(margin);
            } else if (gives
                    && (best == null
                            || margin.term.variables().size()
                                    < best.term.variables().size())) {
                best = margin;
            }
        }
        if (best != null) {
            found.add(0, best);
        }
        return found;
    }
}
