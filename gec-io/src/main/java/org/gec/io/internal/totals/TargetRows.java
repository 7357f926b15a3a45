package org.gec.io.internal.totals;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gec.core.BadInputException;
import org.gec.core.Notice;
import org.gec.core.Target;
import org.gec.core.support.Labels;
import org.gec.io.internal.read.TypedRows;
import org.gec.io.internal.read.TypedRows.Figure;
import org.gec.io.internal.read.TypedRows.Row;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a {@link Listing} into targets, and says how it read them. */
final class TargetRows {
    private static final List<Heading> FIGURES = List.of(Heading.SD, Heading.MEDIAN, Heading.TOLERANCE, Heading.SE);

    /** A record's own equals and hashCode are linked on first use, which takes a twentieth of a short command. */
    private record Cell(int row, int column) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Cell cell && cell.row == row && cell.column == column;
        }

        @Override
        public int hashCode() {
            return 31 * row + column;
        }
    }

    private final Listing listing;
    private final TotalsTable table;
    private final Consumer<Notice> notices;
    private final List<Integer> valueColumns = new ArrayList<>();
    private final Map<Heading, Integer> details = new LinkedHashMap<>();
    private final Map<Cell, Figure> figures = new HashMap<>();
    private final Set<Integer> used = new TreeSet<>();
    private final Set<String> readings = new LinkedHashSet<>();

    private TargetRows(Listing listing, Consumer<Notice> notices) {
        this.listing = listing;
        this.notices = notices;
        table = new TotalsTable(listing.rows());
        for (int column : table.headed(Heading::isDetail)) {
            // Under "per", a file may also say what a rate is per.
            if (table.meaning(column) != Heading.PER
                    || table.cells(column).stream()
                            .anyMatch(cell -> Labels.nameKey(cell).matches("(h|pers).*"))) {
                details.put(table.meaning(column), column);
            }
        }
    }

    static List<Target> read(Listing listing, Consumer<Notice> notices) {
        return new TargetRows(listing, notices).read();
    }

    private List<Target> read() {
        readFigures();
        List<Map.Entry<Target, Cell>> values = new ArrayList<>();
        List<Target> spreads = new ArrayList<>();
        Set<List<Object>> unlevelled = new HashSet<>();
        String variable = "";
        for (int index = 0; index < table.rows().size(); index++) {
            Row row = table.rows().get(index);
            // A spreadsheet's merged cell names the variable once for all its levels.
            boolean continued = row.cell(Listing.VARIABLE).isEmpty()
                    && !row.cell(Listing.LEVEL).isEmpty();
            variable = continued ? variable : row.cell(Listing.VARIABLE);
            if (variable.isEmpty()) {
                throw new BadInputException(
                        "missing-value",
                        table.typed.place(row) + ", column variable: the name is missing." + TotalsReader.FORM);
            }
            Target named = named(index, variable);
            Cell value = new Cell(index, valueColumns.get(index));
            if (value.column() >= 0) {
                if (named.level().isEmpty()
                        && !unlevelled.add(List.of(variable, named.perHousehold(), named.others()))) {
                    throw new BadInputException(
                            "missing-value",
                            table.typed.place(row) + ": " + variable
                                    + " has several rows without a level. Fill in the levels, or delete the repeat.");
                }
                values.add(Map.entry(qualified(named, Target.Kind.TOTAL, figure(value), index), value));
            }
            addSpreads(named, index, spreads);
        }
        List<Target> targets = inUnits(values);
        targets = new ArrayList<>(TotalsRows.tidy(targets, this::skip));
        targets.addAll(spreads);
        report();
        return targets;
    }

    private void readFigures() {
        ValueColumns choice = new ValueColumns(table);
        List<Cell> cells = new ArrayList<>();
        for (Row row : table.rows()) {
            int index = valueColumns.size();
            int before = cells.size();
            int value = choice.of(row);
            for (Heading detail : FIGURES) {
                int column = details.getOrDefault(detail, -1);
                if (!TypedRows.isMissing(row.cell(column))) {
                    cells.add(new Cell(index, column));
                }
            }
            boolean spread = cells.subList(before, cells.size()).stream()
                    .map(cell -> table.meaning(cell.column()))
                    .anyMatch(heading -> heading == Heading.SD || heading == Heading.MEDIAN);
            value = value >= 0 || spread ? value : choice.first() >= 0 ? choice.first() : column(Heading.MEDIAN);
            valueColumns.add(value);
            if (value >= 0) {
                cells.add(new Cell(index, value));
            }
        }
        for (Cell cell : cells) {
            used.add(cell.column());
            if (!TypedRows.isNumber(text(cell))) {
                throw new BadInputException(
                        "not-a-number",
                        place(cell) + ": expected a number but found " + TypedRows.shown(text(cell)) + ", in "
                                + table.rows().get(cell.row()).shown() + ". Correct it, or delete the row.");
            }
        }
        List<Figure> read = table.typed.figures(cells.stream().map(this::text).toList(), at -> place(cells.get(at)));
        for (int at = 0; at < cells.size(); at++) {
            figures.put(cells.get(at), read.get(at));
        }
    }

    /** Returns a row's target without its figures. */
    private Target named(int index, String variable) {
        Row row = table.rows().get(index);
        Map<String, String> others = new LinkedHashMap<>();
        for (int column : table.columns) {
            if (column >= Listing.REST
                    && !used.contains(column)
                    && !details.containsValue(column)
                    && !(table.meaning(column).isValue() && TypedRows.isMissing(row.cell(column)))) {
                others.put(
                        table.heading(column).isEmpty() ? "without a heading" : table.heading(column),
                        row.cell(column));
            } else if (table.meaning(column).isValue()
                    && column != valueColumns.get(index)
                    && !TypedRows.isMissing(row.cell(column))) {
                readings.add("where a row has several values, the one under " + table.heading(valueColumns.get(index)));
            }
        }
        return Target.of(variable, row.cell(Listing.LEVEL), Target.Kind.TOTAL, 0)
                .withPlace(table.typed.name(), row.number())
                .withOthers(others)
                .withPerHousehold(isPerHousehold(new Cell(index, column(Heading.PER))));
    }

    private boolean isPerHousehold(Cell cell) {
        String key = Labels.nameKey(text(cell));
        if (key.matches("households?|hh")) {
            used.add(cell.column());
            return true;
        }
        if (!key.matches("persons?|people|individuals?") && !TypedRows.isMissing(text(cell))) {
            throw new BadInputException(
                    "bad-value", place(cell) + ": expected person or household but found " + text(cell) + ".");
        }
        return false;
    }

    private void addSpreads(Target named, int index, List<Target> spreads) {
        Target numeric = TypedRows.isMissing(named.level()) ? named.withName(named.variable(), "") : named;
        Figure sd = detail(index, Heading.SD);
        Figure median = detail(index, Heading.MEDIAN);
        if (sd != null) {
            spreads.add(numeric.withValue(Target.Kind.SD, sd.value(), sd.rounding()));
        }
        if (median != null) {
            spreads.add(
                    valueColumns.get(index) < 0
                            ? qualified(numeric, Target.Kind.MEDIAN, median, index)
                            : numeric.withValue(Target.Kind.MEDIAN, median.value(), median.rounding()));
        } else if (sd != null && valueColumns.get(index) < 0) {
            spreads.set(spreads.size() - 1, qualified(numeric, Target.Kind.SD, sd, index));
        }
    }

    /** Returns a target with its value, and with the tolerance and standard error of its row. */
    private Target qualified(Target named, Target.Kind kind, Figure value, int index) {
        // 2% is two points beside a share, and a fiftieth beside anything else.
        Heading heading = valueColumns.get(index) < 0 ? Heading.MEDIAN : table.meaning(valueColumns.get(index));
        boolean share = value.percent() || (!named.level().isEmpty() && Math.abs(value.value()) <= 1);
        double hundredPercent =
                heading == Heading.PERCENT && !value.percent() ? 100 : share ? 1 : Math.abs(value.value());
        double plain = heading == Heading.PERCENT && value.percent() ? 0.01 : 1;
        Function<Heading, Double> margin = detail -> {
            Figure figure = detail(index, detail);
            return figure == null ? 0 : figure.value() * (figure.percent() ? hundredPercent : plain);
        };
        return named.withValue(kind, value.value(), value.rounding())
                .withTolerance(margin.apply(Heading.TOLERANCE))
                .withSe(margin.apply(Heading.SE));
    }

    private List<Target> inUnits(List<Map.Entry<Target, Cell>> values) {
        List<Target> open = new ArrayList<>();
        List<Cell> counts = new ArrayList<>();
        boolean shares = false;
        for (Map.Entry<Target, Cell> entry : values) {
            Heading heading = table.meaning(entry.getValue().column());
            boolean percent = figure(entry.getValue()).percent();
            if (heading == Heading.NUMBER && !percent) {
                open.add(entry.getKey());
            } else if (heading == Heading.TOTAL && !TotalsRows.isSize(entry.getKey())) {
                counts.add(entry.getValue());
            }
            shares |= heading == Heading.NUMBER && percent;
        }
        Units ofCounts = arePercentages(counts) ? Units.SHARES : Units.COUNTS;
        Function<Target, Units> inferred = Units.infer(TotalsRows.tidy(open, sum -> {}), shares);
        List<Target> targets = new ArrayList<>();
        for (Map.Entry<Target, Cell> entry : values) {
            Target target = entry.getKey();
            Cell cell = entry.getValue();
            Heading heading = table.meaning(cell.column());
            boolean percent = figure(cell).percent();
            Units units = heading == Heading.TOTAL
                    ? ofCounts
                    : heading == Heading.NUMBER && !percent
                            ? inferred.apply(target)
                            : heading == Heading.PERCENT && !percent ? Units.PERCENT : Units.SHARES;
            if (!heading.isOwnValue() && !TotalsRows.isSize(target)) {
                String what = table.heading(cell.column());
                readings.add((what.equals(Listing.ANY_VALUE) ? "the values" : what) + " as " + units.description);
            }
            if (heading == Heading.NUMBER && units == Units.PERCENT) {
                notices.accept(new Notice(
                        "percentages-assumed",
                        table.typed.name()
                                + ": values that add up to 100 were taken for percentages, not for counts."));
            }
            targets.add(units.applyTo(target));
        }
        return targets;
    }

    // Percentages are shares under any heading, so long as no other row could be a total.
    private boolean arePercentages(List<Cell> counts) {
        List<Cell> marked =
                counts.stream().filter(cell -> figure(cell).percent()).toList();
        if (!marked.isEmpty() && marked.size() < counts.size()) {
            Row row = table.rows().get(marked.get(0).row());
            throw new BadInputException(
                    "bad-value",
                    table.typed.place(row) + " (" + row.shown() + ") has a percentage, but others have totals."
                            + " Put shares and means under the heading share.");
        }
        return !marked.isEmpty();
    }

    private void skip(Target sum) {
        notices.accept(new Notice(
                "rows-skipped",
                sum.place() + " (" + (sum.variable() + " " + sum.level()).strip()
                        + ") was taken for a sum of other rows, and skipped."));
    }

    private void report() {
        List<Integer> inUse = details.values().stream().filter(used::contains).toList();
        if (!inUse.isEmpty()) {
            readings.add("the " + (inUse.size() == 1 ? "column " : "columns ") + table.headings(inUse) + " in use");
        }
        if (!listing.description().isEmpty() || !readings.isEmpty()) {
            notices.accept(new Notice(
                    "totals-layout",
                    table.typed.name() + " was read" + (listing.description().isEmpty() ? "" : " as ")
                            + listing.description()
                            + (readings.isEmpty() || listing.description().isEmpty() ? "" : ",")
                            + (readings.isEmpty() ? "" : " with " + String.join(" and ", readings)) + "."));
        }
    }

    private int column(Heading detail) {
        return details.getOrDefault(detail, -1);
    }

    private @Nullable Figure detail(int row, Heading heading) {
        return figures.get(new Cell(row, column(heading)));
    }

    private Figure figure(Cell cell) {
        return Objects.requireNonNull(figures.get(cell));
    }

    private String text(Cell cell) {
        return table.rows().get(cell.row()).cell(cell.column());
    }

    private String place(Cell cell) {
        return table.typed.place(table.rows().get(cell.row())) + ", column " + table.heading(cell.column());
    }
}
