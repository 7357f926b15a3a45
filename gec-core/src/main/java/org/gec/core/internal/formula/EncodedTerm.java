package org.gec.core.internal.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gec.core.Table;
import org.gec.core.internal.table.Categories;
import org.gec.core.internal.table.Cells;
import org.gec.core.internal.table.ColumnData;
import org.gec.core.internal.table.Groups;
import org.gec.core.internal.table.LevelRules;
import org.gec.core.internal.table.Spread;
import org.gec.core.internal.table.TermColumns;
import org.gec.core.internal.table.Vectors;
import org.gec.core.support.Lazy;
import org.jspecify.annotations.Nullable;

/** A term's values in one table: a code per row for its categories, and the product of its numbers. */
public final class EncodedTerm implements TermColumns {
    private final Term term;
    private final int @Nullable [] codes;
    private final double @Nullable [] values;
    private final int[] counts;
    private final List<List<String>> keys = new ArrayList<>();
    private final List<List<String>> parts = new ArrayList<>();
    private final List<String> labels = new ArrayList<>();
    private final Map<List<String>, Integer> levelOfKey = new HashMap<>();
    private final List<LevelRules> rules = new ArrayList<>();
    private final Lazy<Spread> spread;
    private final boolean codesComplete;

    /** Encodes the term. Rows with missing values are kept; see {@link #isComplete}. */
    public EncodedTerm(Table table, Term term) {
        this.term = term;
        double[] product = null;
        for (Variable variable : term.numerics()) {
            double[] numbers = Cells.numbers(table, variable.name());
            product = product == null ? numbers : Vectors.times(product, numbers);
        }
        double[] entries = product;
        values = entries;
        ColumnData only = term.numerics().size() == 1
                ? ColumnData.of(table.column(term.numerics().get(0).name()))
                : null;
        spread = new Lazy<>(
                () -> only != null ? only.spread() : entries == null ? new Spread(1, 0) : Spread.of(entries));
        List<Categories> factors = new ArrayList<>();
        boolean complete = true;
        for (Variable variable : term.factors()) {
            Categories factor = ColumnData.of(table.column(variable.name())).categories();
            factors.add(factor);
            rules.add(factor.rules());
            complete &= factor.missing() == 0;
        }
        codesComplete = complete;
        Groups cells = factors.size() > 1 ? Groups.of(table.rowCount(), factors) : null;
        codes = cells != null
                ? cells.codes()
                : factors.isEmpty() ? null : factors.get(0).codes();
        counts = cells != null
                ? cells.sizes()
                : factors.isEmpty()
                        ? new int[] {table.rowCount()}
                        : factors.get(0).counts();
        for (int level = 0; level < counts.length; level++) {
            List<String> key = new ArrayList<>(factors.size());
            List<String> label = new ArrayList<>(factors.size());
            for (Categories factor : factors) {
                int code = cells == null ? level : factor.codes()[cells.firstRows()[level]];
                key.add(factor.keys().get(code));
                label.add(factor.labels().get(code));
            }
            keys.add(key);
            parts.add(label);
            labels.add(label.size() == 1 ? label.get(0) : String.join(":", label));
            levelOfKey.put(key, level);
        }
    }

    /** Returns the term. */
    public Term term() {
        return term;
    }

    /** Returns whether every row has a level and a finite number. */
    public boolean isComplete() {
        return codesComplete && Double.isFinite(spread().mean() + spread().deviation());
    }

    /** Returns whether a level is that of rows that lack a category, and are left free. */
    public boolean lacks(int level) {
        return keys.get(level).contains(Recoding.FREE_LEVEL);
    }

    /** Returns whether some rows are left free, for lack of a category or a number. */
    public boolean hasGaps() {
        for (int level = 0; level < counts.length; level++) {
            if (lacks(level)) {
                return true;
            }
        }
        return !isComplete();
    }

    /** Returns the number of rows. */
    public int rows() {
        return codes != null ? codes.length : counts[0];
    }

    /** Returns each level's identity: one key per categorical variable. */
    public List<List<String>> keys() {
        return keys;
    }

    /** Returns the rules of each categorical variable. */
    public List<LevelRules> rules() {
        return rules;
    }

    /** Returns each level's labels, one per categorical variable. */
    public List<List<String>> parts() {
        return parts;
    }

    /** Returns the level of each key. Do not change it. */
    public Map<List<String>, Integer> levels() {
        return levelOfKey;
    }

    /** Returns the level with this key, or −1. */
    public int levelOf(List<String> key) {
        return levelOfKey.getOrDefault(key, -1);
    }

    /** Returns the first row of a level. */
    public int firstRow(int level) {
        int row = 0;
        while (codes != null && codes[row] != level) {
            row++;
        }
        return row;
    }

    /** Returns the weights, with 0 for the rows that are left free. */
    public double[] ofAnswered(double[] weights) {
        boolean[] lacking = new boolean[counts.length];
        for (int level = 0; level < lacking.length; level++) {
            lacking[level] = lacks(level);
        }
        double[] kept = weights.clone();
        for (int row = 0; row < kept.length; row++) {
            if (lacking[codes == null ? 0 : codes[row]] || (values != null && Double.isNaN(values[row]))) {
                kept[row] = 0;
            }
        }
        return kept;
    }

    /** Returns each column's Σwx, with compensated sums. A row of weight 0 may lack its number. */
    public double[] totals(double[] weights) {
        double[] sums = new double[counts.length];
        double[] lost = new double[counts.length];
        for (int row = 0; row < weights.length; row++) {
            int level = codes == null ? 0 : codes[row];
            double addend = weights[row] * (values == null || weights[row] == 0 ? 1 : values[row]) - lost[level];
            double next = sums[level] + addend;
            lost[level] = (next - sums[level]) - addend;
            sums[level] = next;
        }
        return sums;
    }

    @Override
    public List<String> labels() {
        return labels;
    }

    @Override
    public int @Nullable [] codes() {
        return codes;
    }

    @Override
    public double @Nullable [] values() {
        return values;
    }

    @Override
    public int[] counts() {
        return counts;
    }

    @Override
    public Spread spread() {
        return spread.get();
    }
}
