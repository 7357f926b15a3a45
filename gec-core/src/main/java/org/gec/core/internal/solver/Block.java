package org.gec.core.internal.solver;

import java.util.List;
import org.gec.api.backend.CodedTerm;
import org.gec.core.internal.table.Spread;
import org.gec.core.internal.table.TermColumns;
import org.jspecify.annotations.Nullable;

/** One term's constraint columns with their totals, in the user's units. */
public final class Block {
    /** The intercept's name in messages and in the balance table. */
    public static final String SIZE = "N";

    /** How a block's totals bind. */
    public enum Kind {
        /** The population size. */
        INTERCEPT,
        /** They hold exactly, or within their tolerances. */
        HARD,
        /** A ridge penalty on the multipliers lets them be missed. */
        SOFT,
        /** The column is g(d), whose rounding errors are far above those of users' own numbers. */
        DEBIASING
    }

    private final String name;
    private final Kind kind;
    private final TermColumns columns;
    private final double[] targets;
    private final double[] roundings;
    private final double[] tolerances;

    private static final class Unlabelled implements TermColumns {
        private final int @Nullable [] codes;
        private final double @Nullable [] values;
        private final int rows;

        Unlabelled(int @Nullable [] codes, double @Nullable [] values, int rows) {
            this.codes = codes;
            this.values = values;
            this.rows = rows;
        }

        @Override
        public List<String> labels() {
            return List.of("");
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
            return new int[] {rows};
        }

        @Override
        public Spread spread() {
            return values == null ? new Spread(1, 0) : Spread.of(values);
        }
    }

    /** Makes a block with a target for each column. */
    public Block(String name, Kind kind, TermColumns columns, double[] targets) {
        this(name, kind, columns, targets, new double[targets.length], new double[targets.length]);
    }

    private Block(
            String name, Kind kind, TermColumns columns, double[] targets, double[] roundings, double[] tolerances) {
        this.name = name;
        this.kind = kind;
        this.columns = columns;
        this.targets = targets;
        this.roundings = roundings;
        this.tolerances = tolerances;
    }

    /** Returns this block with how far printing may have moved each total, which matters only if columns are dependent. */
    public Block withRoundings(double[] halfUnits) {
        return new Block(name, kind, columns, targets, halfUnits, tolerances);
    }

    /** Returns this hard block with |Σωx − T| ≤ t in place of each equation whose t is above 0. */
    public Block withTolerances(double[] halfWidths) {
        return new Block(name, kind, columns, targets, roundings, halfWidths);
    }

    /** Returns this block with each total whose λ has a sign held exactly at the end of its range that the sign calls for. */
    Block pinned(double[] signs) {
        double[] ends = targets.clone();
        double[] remaining = tolerances.clone();
        for (int level = 0; level < ends.length; level++) {
            ends[level] -= signs[level] * tolerances[level];
            remaining[level] = signs[level] == 0 ? tolerances[level] : 0;
        }
        return new Block(name, kind, columns, ends, roundings, remaining);
    }

    /** Returns this block on other rows. */
    Block on(TermColumns others) {
        return new Block(name, kind, others, targets, roundings, tolerances);
    }

    /** Returns the block Σω = size. */
    public static Block intercept(int rows, double size) {
        return intercept(new int[rows], size);
    }

    /** Returns that block with the given array of zeros as its codes, which many designs on the same rows can share. */
    public static Block intercept(int[] zeros, double size) {
        return new Block(SIZE, Kind.INTERCEPT, new Unlabelled(zeros, null, zeros.length), new double[] {size});
    }

    /** Returns an exact constraint on one numeric column. */
    public static Block numeric(String name, double[] values, double target) {
        return new Block(name, Kind.HARD, new Unlabelled(null, values, values.length), new double[] {target});
    }

    /** Returns a term's levels as a regression's columns, which need neither names nor totals. */
    public static Block unnamed(CodedTerm term) {
        return new Block(
                "",
                Kind.HARD,
                new Unlabelled(term.codes(), term.multipliers(), term.codes().length),
                new double[term.levels()]);
    }

    /** Returns a debiasing constraint. */
    public static Block debiasing(String name, double[] values, double target) {
        return new Block(name, Kind.DEBIASING, new Unlabelled(null, values, values.length), new double[] {target});
    }

    /** Returns the term's name. */
    public String name() {
        return name;
    }

    /** Returns how its totals bind. */
    public Kind kind() {
        return kind;
    }

    /** Returns its values. */
    public TermColumns columns() {
        return columns;
    }

    /** Returns each column's total. */
    public double[] targets() {
        return targets;
    }

    /** Returns how far printing may have moved each total. */
    public double[] roundings() {
        return roundings;
    }

    /** Returns how far each total may be missed. */
    public double[] tolerances() {
        return tolerances;
    }

    /** Returns the number of columns. */
    public int width() {
        return targets.length;
    }

    /** Returns whether the columns are indicators of levels. */
    public boolean isIndicator() {
        return columns.values() == null;
    }

    /** Returns a column's name, such as {@code sex=F} or {@code income}. */
    public String columnName(int level) {
        String label = columns.labels().get(level);
        return label.isEmpty() ? name : name + "=" + label;
    }
}
