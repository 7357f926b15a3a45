package org.gec.core.internal.population;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;
import org.gec.core.BadInputException;
import org.gec.core.Column;
import org.gec.core.Notice;
import org.gec.core.Remedy;
import org.gec.core.Table;
import org.gec.core.TableChunks;
import org.gec.core.internal.table.Categories;
import org.gec.core.internal.table.ColumnData;
import org.gec.core.internal.table.Vectors;
import org.gec.core.support.Labels;
import org.gec.core.support.Numbers;
import org.gec.core.support.Suggestions;

/** Notices the slips that make a population file count the wrong number of people. */
final class CellFile {
    private static final Pattern COUNT = Pattern.compile(
            "(?:.*[ _.])?(?:n|counts?|freq|frequency|pop|population|persons|people|inhabitants|residents|anzahl)(?:[ _.]?\\d*)");
    private static final Pattern PERHAPS_COUNT =
            Pattern.compile(".*(?:count|freq|pop|total|weight|wt|size|value|number|estimate).*|w");
    private static final Pattern NO_COUNT = Pattern.compile("(?:.*[ _.])?(?:id|code|year|fips|zip)");
    private static final int MOST_CELLS = 1_000_000;

    private CellFile() {}

    /**
     * Refuses units that are fewer than the sample's rows, if a column looks like their counts. Otherwise warns.
     *
     * @param units their first chunk
     */
    static List<Notice> checkUnits(TableChunks rows, Table units, Table sample) {
        int count = rows.rowCount();
        boolean tooFew = count < sample.rowCount();
        List<Column> likely = new ArrayList<>(units.columns());
        // A column that the sample has ranks above 0 anyway. Asking that first spares each fit of a study the patterns.
        likely.removeIf(column -> (!tooFew && sample.find(column.name()).isPresent())
                || rank(column, sample) > (tooFew ? 2 : 0)
                || !holdsCounts(rows, column, rank(column, sample) == 2 ? sample.rowCount() : 0));
        likely.sort(Comparator.comparingInt(column -> rank(column, sample)));
        String size = "Each row of " + units.source() + " counts as one unit, so the population is " + count
                + (tooFew ? ", which is smaller than the sample of " + sample.rowCount() + "." : ".");
        if (tooFew && !likely.isEmpty()) {
            int best = rank(likely.get(0), sample);
            List<Remedy> remedies = new ArrayList<>();
            likely.stream()
                    .filter(column -> rank(column, sample) == best)
                    .limit(3)
                    .forEach(column -> remedies.add(new Remedy(
                            "take each row as a cell, with its count in the column " + column.name(),
                            "population-weight",
                            column.name())));
            remedies.add(Remedy.advice("if the rows are single units, say so with --population-size " + count));
            throw new BadInputException(
                    "population-too-small",
                    size + " A file of cells needs --population-weight.",
                    remedies.toArray(Remedy[]::new));
        }
        if (!tooFew && likely.isEmpty()) {
            return List.of();
        }
        String column = likely.isEmpty() ? "COL" : likely.get(0).name();
        return List.of(new Notice(
                "population-of-units", size + " If its rows are cells, give --population-weight " + column + "."));
    }

    /** Returns from 0, for the name of a count that the sample lacks, to 3, for a name that is no count's. */
    private static int rank(Column column, Table sample) {
        String name = Labels.nameKey(column.name());
        boolean shared = sample.find(column.name()).isPresent();
        if (COUNT.matcher(name).matches()) {
            return shared ? 2 : 0;
        }
        return shared || NO_COUNT.matcher(name).matches()
                ? 3
                : PERHAPS_COUNT.matcher(name).matches() ? 1 : 2;
    }

    private static boolean holdsCounts(TableChunks rows, Column column, double leastSum) {
        if (!column.isNumeric() && column.numberProblem() == null) {
            return false;
        }
        DoubleSummaryStatistics finite = new DoubleSummaryStatistics();
        double start = column.size() == 0 ? 0 : column.number(0);
        boolean[] rowNumbers = {true};
        rows.forEach(chunk -> {
            for (double value : ColumnData.of(chunk.column(column.name())).numbers()) {
                rowNumbers[0] &= value == start + finite.getCount();
                finite.accept(Double.isFinite(value) ? value : 0);
            }
        });
        return !(rowNumbers[0] && finite.getCount() > 2) && finite.getMin() >= 0 && finite.getSum() >= leastSum;
    }

    /** Returns whether the sample has a suspected label, which makes it a real level. */
    static boolean isSampled(Subtotals.Mark mark, Table sample) {
        return !mark.label().isEmpty() && has(sample, mark.column(), mark.label());
    }

    /** Warns of a level that the sample lacks and that weighs as much as all the others, as a country beside its regions. */
    static List<Notice> checkHalves(TableChunks rows, String countColumn, Table sample) {
        if (rows.rowCount() > MOST_CELLS) {
            return List.of();
        }
        Table cells = rows.whole();
        Column counted = cells.column(countColumn);
        double[] counts = ColumnData.of(counted).numbers();
        double half = Vectors.sum(counts) / 2;
        List<String> suspects = new ArrayList<>();
        for (Column column : cells.columns()) {
            if (column.equals(counted)
                    || (column.isNumeric()
                            && !hasHalfAtAnEnd(ColumnData.of(column).numbers(), counts, half))) {
                continue;
            }
            Categories levels = ColumnData.of(column).categories();
            double[] sums = new double[levels.levels() + 1];
            for (int row = 0; row < counts.length; row++) {
                sums[levels.codes()[row] + 1] += counts[row];
            }
            for (int level = 0; level < levels.levels() && levels.levels() > 2; level++) {
                String label = levels.labels().get(level);
                // A code for "all" is the first or the last.
                boolean couldBeAll = !column.isNumeric() || level == 0 || level == levels.levels() - 1;
                if (couldBeAll && Math.abs(sums[level + 1] / half - 1) < 1e-4 && !has(sample, column.name(), label)) {
                    suspects.add(column.name() + "=" + label);
                }
            }
        }
        return suspects.isEmpty()
                ? List.of()
                : List.of(new Notice(
                        "possible-subtotals",
                        "In " + cells.source() + ", " + Suggestions.list(suspects)
                                + " has the count of all other levels"
                                + " together, " + Numbers.brief(half) + ". If it is their total, the population is"
                                + " counted twice: delete its rows, or call it Total."));
    }

    /** Looks at the numbers alone, since making levels of a column of measurements would take far longer. */
    private static boolean hasHalfAtAnEnd(double[] values, double[] counts, double half) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            least = value < least ? value : least;
            greatest = value > greatest ? value : greatest;
        }
        double atLeast = 0;
        double atGreatest = 0;
        for (int row = 0; row < values.length; row++) {
            atLeast += values[row] == least ? counts[row] : 0;
            atGreatest += values[row] == greatest ? counts[row] : 0;
        }
        return Math.min(Math.abs(atLeast / half - 1), Math.abs(atGreatest / half - 1)) < 1e-4;
    }

    private static boolean has(Table sample, String column, String label) {
        return sample.find(column)
                .filter(own -> ColumnData.of(own).categories().levelOf(label) >= 0)
                .isPresent();
    }
}
