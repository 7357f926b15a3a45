package org.gec.core.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.gec.core.internal.formula.EncodedTerm;
import org.gec.core.internal.population.Margin;

/** Counts, totals, shares or means: a column for each of the sample's levels that has one. */
final class Sums implements Measure {
    private final EncodedTerm encoded;
    private final Margin margin;
    private final double extra;
    private final int[] columnOfLevel;
    private final List<List<String>> keys = new ArrayList<>();
    private final List<Margin.Cell> cells = new ArrayList<>();
    private final List<Aim> aims = new ArrayList<>();

    Sums(EncodedTerm encoded, Margin margin, double extra) {
        this.encoded = encoded;
        this.margin = margin;
        this.extra = extra * margin.unit();
        columnOfLevel = new int[encoded.keys().size()];
        for (int level = 0; level < columnOfLevel.length; level++) {
            Margin.Cell cell = margin.cell(encoded.keys().get(level));
            columnOfLevel[level] = cell == null ? -1 : aims.size();
            if (cell != null) {
                keys.add(encoded.keys().get(level));
                cells.add(cell);
                aims.add(new Aim(encoded.labels().get(level), cell.value(), tolerance(cell), cell.rounding()));
            }
        }
    }

    private double tolerance(Margin.Cell cell) {
        return cell.tolerance() + extra;
    }

    @Override
    public String summand(String term) {
        return term;
    }

    @Override
    public List<Aim> aims() {
        return aims;
    }

    @Override
    public Entries entries() {
        return new OfLevel(columnOfLevel);
    }

    private static final class OfLevel implements Entries {
        private static final long serialVersionUID = 1;

        private final int[] columns;

        OfLevel(int[] columns) {
            this.columns = columns;
        }

        @Override
        public int column(int level, double value) {
            return level < 0 ? -1 : columns[level];
        }

        @Override
        public double entry(double value) {
            return value;
        }
    }

    @Override
    public double toleranceFor(double miss) {
        return miss / margin.unit();
    }

    /** Returns the levels that have no respondents and a total further from 0 than its tolerance. */
    List<Margin.Cell> unreachable() {
        List<Margin.Cell> unreachable = margin.unsampled(encoded);
        unreachable.removeIf(cell -> excess(cell) == 0);
        return unreachable;
    }

    double shortfall() {
        return unreachable().stream().mapToDouble(this::excess).max().orElse(0);
    }

    /** Returns by how much a sum of 0 misses a level's total, beyond its tolerance. */
    private double excess(Margin.Cell cell) {
        return Math.max(0, Math.abs(cell.value()) * (1 - 1e-12) - tolerance(cell));
    }

    @Override
    public Map<List<String>, Double> slopes(double[] perTotal, double gain, Supplier<double[]> parts) {
        Map<List<String>, Double> slopes = new HashMap<>();
        for (int column = 0; column < perTotal.length; column++) {
            slopes.put(keys.get(column), gain * perTotal[column]);
        }
        return slopes;
    }

    @Override
    public List<BalanceRow> balance(List<BalanceRow> columns, double whole, Supplier<List<double[]>> parts) {
        double scale = whole / margin.whole();
        List<BalanceRow> rows = new ArrayList<>(columns);
        for (int column = 0; column < columns.size(); column++) {
            columns.get(column).se = scale * cells.get(column).se();
        }
        for (Margin.Cell cell : margin.unsampled(encoded)) {
            if (cell.value() != 0) {
                BalanceRow row = new BalanceRow(cell.label(), scale * cell.value(), scale * tolerance(cell));
                // With no respondents there is no spread in the sample, so the population's stands in.
                double share = Math.min(0.5, Math.abs(row.target) / whole);
                row.standardizedBefore = -Math.sqrt(share / (1 - share));
                row.standardizedAfter = row.standardizedBefore;
                row.error = excess(cell) > 0 ? 1 : 0;
                row.se = scale * cell.se();
                rows.add(row);
            }
        }
        return rows;
    }
}
