package org.gec.core.internal.population;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gec.core.BadInputException;
import org.gec.core.Column;
import org.gec.core.Notice;
import org.gec.core.Remedy;
import org.gec.core.Table;
import org.gec.core.internal.population.TotalLabels.Kind;
import org.gec.core.internal.table.Categories;
import org.gec.core.internal.table.ColumnData;
import org.gec.core.internal.table.Groups;
import org.gec.core.internal.table.Vectors;
import org.gec.core.support.Numbers;
import org.gec.core.support.Suggestions;

/**
 * Takes the totals and subtotals out of a published table of cells. A label only makes a row a suspect: the row goes if
 * it is also the sum of the cells that it would stand for.
 */
final class Subtotals {
    /** Offices round and perturb their counts, so a row called a total may miss its cells by this share. */
    private static final double CALLED_TOTAL = 0.02;

    private static final double OTHERWISE = 0.002;

    private final Table table;
    private final Column countColumn;
    private final double[] counts;
    private final List<Mark> marks;
    private final List<Notice> notices = new ArrayList<>();

    /** The rows whose label in one column, or lack of one, suggests a total. */
    record Mark(String column, String label, Kind kind, BitSet rows) implements Serializable {
        boolean saysTotal() {
            return kind == Kind.TOTAL || kind == Kind.TOTAL_OF;
        }

        double sum(double[] counts) {
            return rows.stream().mapToDouble(row -> counts[row]).sum();
        }

        /** Returns whether so many rows with this sum could be totals among all. Lighter ones cannot. */
        boolean isHeavy(double size, double sum, double allRows, double allSum) {
            double times = sum / size / ((allSum - sum) / (allRows - size));
            return size > 0 && size < allRows && times > (saysTotal() ? 1 - CALLED_TOTAL : 1.25);
        }
    }

    private enum Verdict {
        ADDS_UP,
        DIFFERS,
        LESS_THAN_A_PART
    }

    /** A table without its totals, and what the user should know of that. */
    record Cleaned(Table table, List<Notice> notices) {}

    private Subtotals(Table table, Column countColumn, List<Mark> marks) {
        this.table = table;
        this.countColumn = countColumn;
        this.marks = new ArrayList<>(marks);
        counts = ColumnData.of(countColumn).numbers();
    }

    /** Returns the rows that may be totals. */
    static List<Mark> suspects(Table table, Column countColumn) {
        double[] counts = ColumnData.of(countColumn).numbers();
        double all = Vectors.sum(counts);
        return marks(table, countColumn).stream()
                .filter(mark -> mark.isHeavy(mark.rows.cardinality(), mark.sum(counts), counts.length, all))
                .toList();
    }

    static List<Mark> marks(Table table, Column countColumn) {
        return table.columns().stream()
                .filter(column -> !column.equals(countColumn))
                .flatMap(column -> marksOf(ColumnData.of(column)).stream())
                .toList();
    }

    private static List<Mark> marksOf(ColumnData column) {
        Mark blank = new Mark(column.name(), "", Kind.LEVEL, new BitSet());
        if (column.isNumeric()) {
            double[] numbers = column.numbers();
            IntStream.range(0, numbers.length)
                    .filter(row -> Double.isNaN(numbers[row]))
                    .forEach(blank.rows::set);
            return List.of(blank);
        }
        // "North total" and "South total" are one mark, which covers the cells once.
        Map<Object, Mark> marks = new LinkedHashMap<>(Map.of("", blank));
        List<Mark> ofCode = new ArrayList<>(List.of(blank));
        Mark level = new Mark(column.name(), "", Kind.LEVEL, new BitSet());
        for (String label : column.categories().labels()) {
            Kind kind = TotalLabels.of(label);
            ofCode.add(
                    kind == Kind.LEVEL
                            ? level
                            : marks.computeIfAbsent(
                                    kind == Kind.TOTAL_OF ? kind : label,
                                    key -> new Mark(column.name(), label, kind, new BitSet())));
        }
        int[] codes = column.categories().codes();
        for (int row = 0; row < codes.length; row++) {
            ofCode.get(codes[row] + 1).rows.set(row);
        }
        return List.copyOf(marks.values());
    }

    /** Removes those of the suspects that add up, and refuses a row that is called a total and does not. */
    static Cleaned remove(Table table, Column countColumn, List<Mark> suspects) {
        return new Subtotals(table, countColumn, suspects).remove();
    }

    private Cleaned remove() {
        while (!marks.isEmpty() && acquitOne()) {
            // A level that was wrongly suspected is part of the other totals, so all are judged again.
        }
        BitSet totals = marked();
        if (totals.isEmpty()) {
            return new Cleaned(table, List.copyOf(notices));
        }
        int[] cells = IntStream.range(0, counts.length)
                .filter(row -> !totals.get(row))
                .toArray();
        Table cleaned = table.rows(cells);
        for (Mark mark : marks) {
            ColumnData column = ColumnData.of(cleaned.column(mark.column));
            // Years of age beside a "Total" are numbers after all.
            cleaned = column.numberProblem() == null
                    ? cleaned
                    : cleaned.with(ColumnData.wrap(mark.column, column.categories()));
        }
        notices.add(new Notice(
                "subtotals-left-out",
                "Left out " + Suggestions.count(totals.cardinality(), "row") + " of " + table.source()
                        + " as the total or subtotals of other rows ("
                        + Suggestions.list(marks.stream().map(Subtotals::name).toList()) + "). The cells add up to "
                        + Numbers.brief(Vectors.sum(ColumnData.gather(counts, cells))) + "."));
        return new Cleaned(cleaned, List.copyOf(notices));
    }

    /** Clears the least suspect of the marks whose rows do not add up, and returns whether there was one. */
    private boolean acquitOne() {
        BitSet totals = marked();
        Map<List<Integer>, BitSet> patterns = new LinkedHashMap<>();
        totals.stream()
                .forEach(row -> patterns.computeIfAbsent(
                                IntStream.range(0, marks.size())
                                        .filter(mark -> marks.get(mark).rows.get(row))
                                        .boxed()
                                        .toList(),
                                key -> new BitSet())
                        .set(row));
        Map<Integer, Verdict> failed = new LinkedHashMap<>();
        BitSet confirmed = new BitSet();
        BitSet wrong = new BitSet();
        patterns.forEach((pattern, rows) -> {
            Verdict verdict = judge(pattern.stream().map(marks::get).toList(), rows, totals);
            if (verdict == Verdict.ADDS_UP) {
                pattern.forEach(confirmed::set);
            } else {
                pattern.forEach(
                        mark -> failed.merge(mark, verdict, (old, other) -> old == other ? old : Verdict.DIFFERS));
                wrong.or(rows);
            }
        });
        if (failed.isEmpty()) {
            return false;
        }
        int index = failed.keySet().stream()
                .min(Comparator.comparing((Integer mark) -> confirmed.get(mark))
                        .thenComparing(mark -> marks.get(mark).kind, Comparator.reverseOrder()))
                .orElseThrow();
        Mark mark = marks.remove(index);
        wrong.and(mark.rows);
        String doubt = table.source() + ", row " + table.rowNumber(wrong.nextSetBit(0)) + ": " + name(mark)
                + " reads like a total, but such rows are not the sums of the file's cells";
        if ((confirmed.get(index) && mark.saysTotal())
                || (mark.kind == Kind.TOTAL && failed.get(index) == Verdict.DIFFERS)) {
            throw new BadInputException(
                    "subtotal-mismatch",
                    doubt + ". Cells may be missing, or may overlap.",
                    Remedy.advice("keep only rows that cover the population once, or list the margins with --totals"),
                    Remedy.advice("if it is a level like the others, give it another name"));
        }
        if (!mark.label.isEmpty()) {
            notices.add(new Notice("possible-subtotals", doubt + ", so they are counted as cells."));
        }
        return true;
    }

    /** Compares rows with the cells that agree with them in the other columns. */
    private Verdict judge(List<Mark> pattern, BitSet rows, BitSet totals) {
        List<Column> keys = new ArrayList<>(table.columns());
        keys.removeIf(column -> column.equals(countColumn)
                || pattern.stream().anyMatch(mark -> mark.column.equals(column.name()))
                || !occursInCells(ColumnData.of(column).categories(), rows, totals));
        boolean called = pattern.stream().anyMatch(Mark::saysTotal);
        Verdict verdict = compare(keys, rows, totals, called);
        // A column of numbers may be a measure, such as a percentage, that agrees with some cell by chance.
        return verdict != Verdict.ADDS_UP
                        && keys.removeIf(Column::isNumeric)
                        && compare(keys, rows, totals, called) == Verdict.ADDS_UP
                ? Verdict.ADDS_UP
                : verdict;
    }

    /** A column in which the totals have values of their own, such as an id or the code for "all", cannot pair them. */
    private static boolean occursInCells(Categories column, BitSet rows, BitSet totals) {
        int[] codes = column.codes();
        BitSet inCells = new BitSet();
        for (int row = totals.nextClearBit(0); row < codes.length; row = totals.nextClearBit(row + 1)) {
            inCells.set(codes[row] + 1);
        }
        return rows.stream().allMatch(row -> inCells.get(codes[row] + 1));
    }

    private Verdict compare(List<Column> keys, BitSet rows, BitSet totals, boolean called) {
        Groups groups = Groups.of(
                counts.length,
                keys.stream()
                        .map(key -> Arrays.stream(key.toCodes())
                                .map(code -> code + 1)
                                .toArray())
                        .toList(),
                keys.stream().mapToInt(key -> key.levels().size() + 1).toArray());
        double[] stated = new double[groups.count()];
        double[] summed = new double[groups.count()];
        double[] largest = new double[groups.count()];
        for (int row = 0; row < counts.length; row++) {
            int group = groups.codes()[row];
            stated[group] += rows.get(row) ? counts[row] : 0;
            summed[group] += totals.get(row) ? 0 : counts[row];
            largest[group] = Math.max(largest[group], totals.get(row) ? 0 : counts[row]);
        }
        double gap = 0;
        boolean severalParts = false;
        boolean lessThanAPart = false;
        for (int group :
                rows.stream().map(row -> groups.codes()[row]).distinct().toArray()) {
            gap += Math.abs(stated[group] - summed[group]);
            severalParts |= summed[group] > largest[group];
            lessThanAPart |= stated[group] < (1 - CALLED_TOTAL) * largest[group];
        }
        if (gap <= (called ? CALLED_TOTAL : OTHERWISE) * Vectors.sum(stated) && (called || severalParts)) {
            return Verdict.ADDS_UP;
        }
        return lessThanAPart ? Verdict.LESS_THAN_A_PART : Verdict.DIFFERS;
    }

    private BitSet marked() {
        BitSet rows = new BitSet();
        marks.forEach(mark -> rows.or(mark.rows));
        return rows;
    }

    private static String name(Mark mark) {
        return mark.label.isEmpty() ? "an empty " + mark.column : mark.column + "=" + mark.label;
    }
}
