package org.gec.core.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.gec.core.BadInputException;
import org.gec.core.Table;
import org.gec.core.internal.population.LevelChecks;
import org.gec.core.internal.table.Categories;
import org.gec.core.internal.table.Cells;
import org.gec.core.internal.table.ColumnData;
import org.jspecify.annotations.Nullable;

/** An outcome as numbers: itself, or the indicator of one of its levels or of a net. NaN is missing. */
public final class Outcome {
    private static final int MOST_LEVELS = 1000;

    private final String name;
    private final @Nullable String level;
    private final Supplier<double[]> values;
    private final @Nullable Indicator indicator;
    private final @Nullable Answers answers;

    /**
     * An outcome that is 1 for some codes. A question's levels share one array, so one pass over it can count them all.
     *
     * @param codes each row's code, or {@link Categories#MISSING} outside the question's base
     * @param counted whether each code counts as 1
     * @param label what a table calls it
     * @param isNet whether it sums up other levels
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and nobody changes the arrays.
    public record Indicator(int[] codes, boolean[] counted, String label, boolean isNet) {
        private double[] values() {
            double[] values = new double[codes.length];
            for (int row = 0; row < codes.length; row++) {
                values[row] = codes[row] == Categories.MISSING ? Double.NaN : counted[codes[row]] ? 1 : 0;
            }
            return values;
        }
    }

    private Outcome(String name, @Nullable String level, Supplier<double[]> values, @Nullable Indicator indicator) {
        this(name, level, values, indicator, null);
    }

    private Outcome(
            String name,
            @Nullable String level,
            Supplier<double[]> values,
            @Nullable Indicator indicator,
            @Nullable Answers answers) {
        this.answers = answers;
        this.name = name;
        this.level = level;
        this.values = values;
        this.indicator = indicator;
    }

    /** Makes one level of a question. */
    Outcome(String name, String level, Indicator indicator) {
        this(name, level, indicator::values, indicator);
    }

    /** Returns a column that must hold numbers. */
    public static Outcome numeric(Table table, String name) {
        double[] values = Cells.numbers(table, name);
        // The column keeps its mean, which spares all but the first of many fits the search for an infinite value.
        if (values.length > 0
                && !Double.isFinite(ColumnData.of(table.column(name)).spread().mean())) {
            var unused = Cells.numbers(table, name, value -> !Double.isInfinite(value), "a finite number");
        }
        return new Outcome(table.column(name).name(), null, () -> values, null);
    }

    /** Returns a numeric column, or an indicator for each level of a categorical one. */
    public static List<Outcome> of(Table table, String name, boolean declaredCategorical) {
        ColumnData column = ColumnData.of(table.column(name));
        if (!hasLevels(column, declaredCategorical)) {
            return List.of(numeric(table, name));
        }
        Categories categories = column.categories();
        LevelChecks.requireNoIdentifier(table, name);
        if (categories.levels() > MOST_LEVELS) {
            throw new BadInputException(
                    "limit-exceeded",
                    "The outcome " + name + " has " + categories.levels() + " levels, past the limit of " + MOST_LEVELS
                            + ".");
        }
        List<Outcome> levels = new ArrayList<>();
        for (int level = 0; level < categories.levels(); level++) {
            boolean[] counted = new boolean[categories.levels()];
            counted[level] = true;
            String label = categories.labels().get(level);
            levels.add(new Outcome(column.name(), label, new Indicator(categories.codes(), counted, label, false)));
        }
        return levels;
    }

    /** Returns whether a column is estimated level by level. */
    static boolean hasLevels(ColumnData column, boolean declaredCategorical) {
        return declaredCategorical || !(column.isNumeric() || column.numberProblem() != null || isLogical(column));
    }

    private static boolean isLogical(ColumnData column) {
        return List.of("false", "true").containsAll(column.categories().keys());
    }

    /** Returns this outcome on other rows. */
    public Outcome withValues(double[] others) {
        return new Outcome(name, level, () -> others, null, answers);
    }

    /** Returns this outcome without the rows whose code is missing. A level takes these codes in place of its own. */
    Outcome within(int[] codes) {
        if (indicator != null && level != null) {
            return new Outcome(name, level, new Indicator(codes, indicator.counted, indicator.label, indicator.isNet));
        }
        double[] kept = values().clone();
        Arrays.setAll(kept, row -> codes[row] == Categories.MISSING ? Double.NaN : kept[row]);
        return withValues(kept);
    }

    /** Returns this outcome as one of a question's, so that other tables are read by the same nets and exclusions. */
    Outcome of(Answers question) {
        return new Outcome(name, level, values, indicator, question);
    }

    /** Returns this outcome's values in another table, such as a reference survey. */
    public double[] valuesIn(Table other) {
        Answers question = answers == null ? new Answers(name, List.of(), "", List.of(), List.of()) : answers;
        return level == null ? question.numeric(other).values() : question.indicatorIn(other, level);
    }

    /** Returns the column's heading, or the name of a question with several answers. */
    public String name() {
        return name;
    }

    /** Returns the level, or null for a numeric outcome. */
    public @Nullable String level() {
        return level;
    }

    /** Returns each row's value. Do not change the array. */
    public double[] values() {
        return values.get();
    }

    /** Returns it as codes, or null if it has other values than 0 and 1. */
    public @Nullable Indicator indicator() {
        if (indicator != null) {
            return indicator;
        }
        double[] numbers = values();
        int[] codes = new int[numbers.length];
        for (int row = 0; row < codes.length; row++) {
            if (numbers[row] != 0 && numbers[row] != 1 && !Double.isNaN(numbers[row])) {
                return null;
            }
            codes[row] = Double.isNaN(numbers[row]) ? Categories.MISSING : (int) numbers[row];
        }
        return new Indicator(codes, new boolean[] {false, true}, level == null ? name : level, false);
    }
}
