package org.gec.core.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.gec.core.internal.formula.EncodedTerm;
import org.gec.core.internal.population.Margin;
import org.gec.core.internal.table.Vectors;
import org.gec.core.support.Lazy;
import org.gec.core.support.Numbers;

/**
 * A median m: half of the weight lies at or below it. With a tolerance t, at most half lies at or below m − t, and at
 * most half above m + t.
 */
final class Median implements Measure {
    private static final double ROUNDING = 1e-9;

    private final double[] values;
    private final Margin.Cell figure;
    private final double tolerance;
    private final List<Aim> aims = new ArrayList<>();
    private final Lazy<double[]> sorted;
    private final int below;
    private final int above;

    Median(EncodedTerm encoded, Margin margin, double extra) {
        values = Objects.requireNonNull(encoded.values());
        figure = margin.only();
        tolerance = figure.tolerance() + extra;
        sorted = new Lazy<>(() -> Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray());
        double low = figure.value() - tolerance;
        double high = figure.value() + tolerance;
        double quarter = margin.whole() / 4;
        if (tolerance == 0) {
            below = add(true, new Aim("", 2 * quarter, 0, 0));
            above = -1;
        } else {
            below = add(
                    Arrays.stream(values).anyMatch(value -> value <= low),
                    new Aim("(-Inf," + Numbers.brief(low) + "]", quarter, quarter, 0));
            above = add(
                    Arrays.stream(values).anyMatch(value -> value > high),
                    new Aim("(" + Numbers.brief(high) + ",Inf)", quarter, quarter, 0));
        }
    }

    private int add(boolean needed, Aim aim) {
        return needed && aims.add(aim) ? aims.size() - 1 : -1;
    }

    @Override
    public String summand(String term) {
        return tolerance == 0 ? "I(" + term + " <= " + Numbers.brief(figure.value()) + ")" : "cut(" + term + ")";
    }

    @Override
    public List<Aim> aims() {
        return aims;
    }

    @Override
    public Entries entries() {
        return new Sides(figure.value() - tolerance, below, figure.value() + tolerance, above);
    }

    private record Sides(double lower, int below, double upper, int above) implements Entries {
        @Override
        public int column(int level, double value) {
            return value <= lower ? below : value > upper ? above : -1;
        }

        @Override
        public double entry(double value) {
            return 1;
        }
    }

    /** A higher median moves weight across it at the rate of the density, read off the quantiles on either side. */
    @Override
    public Map<List<String>, Double> slopes(double[] perTotal, double gain, Supplier<double[]> weights) {
        if (figure.se() == 0) {
            return Map.of();
        }
        double[] parts = weights.get();
        double density = 0;
        for (int tenths = 1; tenths <= 4 && density == 0; tenths++) {
            double reach = tenths / 10.0;
            double width = quantile(parts, 0.5 + reach) - quantile(parts, 0.5 - reach);
            density = width > 0 ? 2 * reach * Vectors.sum(parts) / width : 0;
        }
        return Map.of(List.of(), density * ((above < 0 ? 0 : perTotal[above]) - (below < 0 ? 0 : perTotal[below])));
    }

    /** How far the median moves with the weight below it depends on the weights. */
    @Override
    public double toleranceFor(double miss) {
        return Double.NaN;
    }

    /** Returns the least value at or below which this share of the weight lies. */
    private double quantile(double[] parts, double share) {
        double[] order = sorted.get();
        double wanted = share * Vectors.sum(parts);
        int low = 0;
        int high = order.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            double sum = 0;
            for (int row = 0; row < parts.length; row++) {
                sum += values[row] <= order[middle] ? parts[row] : 0;
            }
            if (sum >= wanted) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return order[low];
    }

    /** Where just half lies at or below a value, all up to the next one are medians: this is the nearest of them. */
    private double median(double[] parts) {
        return Math.max(quantile(parts, 0.5 - ROUNDING), Math.min(figure.value(), quantile(parts, 0.5 + ROUNDING)));
    }

    @Override
    public List<BalanceRow> balance(List<BalanceRow> columns, double whole, Supplier<List<double[]>> parts) {
        List<double[]> weights = parts.get();
        BalanceRow row = new BalanceRow("", figure.value(), tolerance);
        row.error = columns.stream().mapToDouble(column -> column.error).max().orElse(0);
        row.unweighted = median(weights.get(0));
        row.before = median(weights.get(1));
        // Negative weights can make the distribution cross one half more than once.
        row.after = tolerance == 0 && row.error < ROUNDING ? row.target : median(weights.get(2));
        double mean = Vectors.sum(sorted.get()) / sorted.get().length;
        row.standardize(Math.sqrt(Arrays.stream(sorted.get())
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0)));
        row.se = figure.se();
        return List.of(row);
    }
}
