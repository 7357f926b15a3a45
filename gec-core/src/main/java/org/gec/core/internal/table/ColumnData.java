package org.gec.core.internal.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.gec.core.BadInputException;
import org.gec.core.Column;
import org.gec.core.support.Labels;
import org.gec.core.support.Lazy;
import org.jspecify.annotations.Nullable;

/** A column's storage. It holds numbers or codes, and makes the other view when first asked. Nothing is copied. */
public final class ColumnData implements Column {
    private static final long serialVersionUID = 1;

    private final String name;
    private final int size;
    private final BooleanSupplier numeric;
    private final Numbers numbers;
    private final Supplier<Categories> categories;
    private final Notes notes;

    /** What is known beside the values. {@code coded} says that the numbers are codes, with which levels may be compared. */
    private record Notes(
            String description,
            Map<String, String> valueLabels,
            BooleanSupplier coded,
            Supplier<@Nullable BadInputException> numberProblem) {
        static final Notes NONE = new Notes("", Map.of(), () -> false, () -> null);
    }

    /** The values, which are made when first asked for, and their spread, which every fit that uses them needs. */
    private static final class Numbers implements Supplier<double[]> {
        private final Lazy<double[]> values;
        private final Lazy<Spread> spread;

        Numbers(Supplier<double[]> source) {
            values = new Lazy<>(source);
            spread = new Lazy<>(() -> Spread.of(values.get()));
        }

        @Override
        public double[] get() {
            return values.get();
        }
    }

    private ColumnData(
            String name,
            int size,
            BooleanSupplier numeric,
            Supplier<double[]> numbers,
            Supplier<Categories> categories,
            Notes notes) {
        this.name = name;
        this.size = size;
        this.numeric = numeric;
        this.numbers = numbers instanceof Numbers shared ? shared : new Numbers(numbers);
        this.categories = new Lazy<>(categories);
        this.notes = notes;
    }

    /** Returns a column's storage. */
    public static ColumnData of(Column column) {
        return (ColumnData) column;
    }

    /** Returns a numeric column that takes over the array. NaN is missing. */
    public static ColumnData wrapNumbers(String name, double[] values) {
        return new ColumnData(
                name, values.length, () -> true, () -> values, () -> Categories.ofNumbers(values), Notes.NONE);
    }

    /** Returns a categorical column that takes over the codes. */
    public static ColumnData wrapCodes(String name, int[] codes, List<String> labels, LevelRules rules) {
        return wrap(name, Categories.normalize(codes, labels, rules));
    }

    /** Returns a categorical column. */
    public static ColumnData wrap(String name, Categories categories) {
        Supplier<double[]> numbers = () -> expand(
                categories.codes(),
                categories.labels().stream().mapToDouble(Labels::toNumber).toArray());
        return new ColumnData(name, categories.codes().length, () -> false, numbers, () -> categories, Notes.NONE);
    }

    /**
     * Returns a numeric column that remembers its spellings, such as 04 or TRUE, in case it serves as categories.
     *
     * @param codes indices into the labels and the values, or −1; the column takes over the array
     */
    public static ColumnData wrapSpelledNumbers(String name, int[] codes, List<String> labels, double[] values) {
        return new ColumnData(
                name,
                codes.length,
                () -> true,
                () -> expand(codes, values),
                () -> Categories.normalize(codes.clone(), labels, LevelRules.NONE),
                Notes.NONE);
    }

    /** Returns a column whose two views are each taken from another column, and only if they are used. */
    public static ColumnData deferred(
            String name, int size, boolean numeric, Supplier<Column> numbers, Supplier<Column> levels) {
        return new ColumnData(
                name,
                size,
                () -> numeric,
                () -> sized(numbers.get(), size).numbers(),
                () -> sized(levels.get(), size).categories(),
                Notes.NONE);
    }

    /** Returns a column without a description or value labels, which is made only when its values or type are needed. */
    public static ColumnData deferred(String name, int size, Supplier<Column> maker) {
        Lazy<ColumnData> made = new Lazy<>(() -> sized(maker.get(), size));
        return new ColumnData(
                name,
                size,
                () -> made.get().isNumeric(),
                () -> made.get().numbers(),
                () -> made.get().categories(),
                new Notes("", Map.of(), () -> false, () -> made.get().numberProblem()));
    }

    private static ColumnData sized(Column column, int size) {
        if (column.size() != size) {
            throw new BadInputException(
                    "unequal-columns",
                    "Column " + column.name() + " has " + column.size() + " rows, not " + size + ".");
        }
        return of(column);
    }

    /** Returns a categorical column of these labels; null is missing. */
    public static ColumnData encode(String name, @Nullable String[] labels) {
        Map<String, Integer> seen = new LinkedHashMap<>();
        int[] codes = new int[labels.length];
        for (int row = 0; row < labels.length; row++) {
            String label = labels[row];
            codes[row] = label == null ? Categories.MISSING : seen.computeIfAbsent(label, unused -> seen.size());
        }
        return wrapCodes(name, codes, List.copyOf(seen.keySet()), LevelRules.NONE);
    }

    @Override
    public ColumnData withNumberProblem(BadInputException problem) {
        return new ColumnData(
                name,
                size,
                numeric,
                numbers,
                categories,
                new Notes(description(), valueLabels(), notes.coded, () -> problem));
    }

    @Override
    public @Nullable BadInputException numberProblem() {
        return notes.numberProblem.get();
    }

    @Override
    public ColumnData renamed(String newName) {
        return new ColumnData(newName, size, numeric, numbers, categories, notes);
    }

    @Override
    public String description() {
        return notes.description;
    }

    @Override
    public ColumnData described(String text) {
        return new ColumnData(
                name,
                size,
                numeric,
                numbers,
                categories,
                new Notes(text, valueLabels(), notes.coded, notes.numberProblem));
    }

    @Override
    public Map<String, String> valueLabels() {
        return notes.valueLabels;
    }

    @Override
    public ColumnData labelled(Map<String, String> valueLabels) {
        Map<String, String> byKey = new HashMap<>(valueLabels.size());
        valueLabels.forEach((value, label) -> byKey.put(Labels.levelKey(value), label.isBlank() ? value : label));
        Map<String, String> bySpelling = new HashMap<>(valueLabels);
        bySpelling.values().removeIf(String::isBlank);
        Supplier<Categories> relabelled = () -> {
            Categories stored = categories();
            // Codes such as a and A, if they are kept apart, each have a label of their own.
            return stored.relabelled(code -> stored.rules().apart().contains(Labels.levelKey(code))
                    ? bySpelling.getOrDefault(code, code)
                    : byKey.getOrDefault(Labels.levelKey(code), code));
        };
        return new ColumnData(
                name,
                size,
                () -> false,
                numbers,
                relabelled,
                new Notes(description(), Map.copyOf(byKey), () -> true, notes.numberProblem));
    }

    /** Returns whether it has numbers to compare with a number: its values, or the codes behind its levels. */
    public boolean hasNumbers() {
        return notes.coded.getAsBoolean() || isNumeric();
    }

    @Override
    public ColumnData exact() {
        return withLevels(Categories::exact);
    }

    /** Returns this column with its levels changed, when they are first used. Its numbers stay. */
    public ColumnData withLevels(UnaryOperator<Categories> change) {
        return new ColumnData(name, size, numeric, numbers, () -> change.apply(categories()), notes);
    }

    /** Returns this column as numbers or as categories, which is decided when first asked. Its values stay. */
    public ColumnData withType(Supplier<Boolean> isNumeric) {
        Lazy<Boolean> decided = new Lazy<>(isNumeric);
        return new ColumnData(
                name,
                size,
                decided::get,
                numbers,
                categories,
                new Notes(description(), valueLabels(), this::hasNumbers, notes.numberProblem));
    }

    /**
     * Returns this column under another file's codes.
     *
     * @param codes the number of each level that gets a new one, by its {@link Labels#levelKey}
     */
    ColumnData withCodes(Map<String, Double> codes, Map<String, String> valueLabels) {
        Supplier<double[]> recoded = () -> {
            Categories levels = categories();
            double[] byLevel = levels.labels().stream()
                    .mapToDouble(label -> codes.getOrDefault(Labels.levelKey(label), Double.NaN))
                    .toArray();
            double[] values = expand(levels.codes(), byLevel);
            double[] own = numbers();
            Arrays.setAll(values, row -> Double.isNaN(values[row]) ? own[row] : values[row]);
            return values;
        };
        return new ColumnData(
                name,
                size,
                numeric,
                codes.isEmpty() ? numbers : recoded,
                categories,
                new Notes(description(), valueLabels, () -> true, notes.numberProblem));
    }

    @Override
    public double[] toNumbers() {
        return numbers().clone();
    }

    @Override
    public List<String> levels() {
        return categories().labels();
    }

    @Override
    public int[] toCodes() {
        return categories().codes().clone();
    }

    /** Returns these rows, which are gathered only when used. Do not change the array afterwards. */
    public ColumnData select(int[] rows) {
        for (int row : rows) {
            Objects.checkIndex(row, size);
        }
        return new ColumnData(
                name,
                rows.length,
                numeric,
                () -> gather(numbers(), rows),
                () -> categories().select(rows),
                notes);
    }

    /** Returns the values, with NaN where one is missing or is not a number. Do not change the array. */
    public double[] numbers() {
        return numbers.get();
    }

    /** Returns where the {@link #numbers} lie. */
    public Spread spread() {
        return numbers.spread.get();
    }

    /** Returns the values as categories. */
    public Categories categories() {
        return categories.get();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public boolean isNumeric() {
        return numeric.getAsBoolean();
    }

    @Override
    public double number(int row) {
        return numbers()[row];
    }

    @Override
    public @Nullable String label(int row) {
        Categories levels = categories();
        int code = levels.codes()[row];
        return code == Categories.MISSING ? null : levels.labels().get(code);
    }

    private Object writeReplace() {
        return new PackedColumn(this);
    }

    /** Returns {@code values[rows[i]]} for each i. */
    public static double[] gather(double[] values, int[] rows) {
        double[] gathered = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            gathered[i] = values[rows[i]];
        }
        return gathered;
    }

    /** Returns {@code codes[rows[i]]} for each i. */
    public static int[] gather(int[] codes, int[] rows) {
        int[] gathered = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            gathered[i] = codes[rows[i]];
        }
        return gathered;
    }

    private static double[] expand(int[] codes, double[] levelValues) {
        double[] values = new double[codes.length];
        for (int row = 0; row < codes.length; row++) {
            values[row] = codes[row] == Categories.MISSING ? Double.NaN : levelValues[codes[row]];
        }
        return values;
    }
}
