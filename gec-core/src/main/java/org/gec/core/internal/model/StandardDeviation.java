package org.gec.core.internal.model;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.gec.core.Target;
import org.gec.core.internal.population.Margin;
import org.gec.core.support.Numbers;

/** A standard deviation about the target mean: Σω(x − mean)² = N·sd². */
final class StandardDeviation implements Measure {
    private final Margin margin;
    private final Margin.Cell figure;
    private final double tolerance;
    private final double mean;

    StandardDeviation(Margin margin, List<Margin> ofTerm, double extra) {
        this.margin = margin;
        figure = margin.only();
        tolerance = figure.tolerance() + extra;
        Margin sums = ofTerm.stream()
                .filter(other -> other.isSum() && other.perHousehold() == margin.perHousehold())
                .findFirst()
                .orElseThrow();
        if (Double.isNaN(sums.size()) && sums.kind() == Target.Kind.TOTAL) {
            throw sums.needsSize("An sd beside a total");
        }
        mean = sums.only().value() / sums.whole();
    }

    @Override
    public String summand(String term) {
        return "I((" + term + (mean < 0 ? " + " : " - ") + Numbers.brief(Math.abs(mean)) + ")^2)";
    }

    @Override
    public List<Aim> aims() {
        double least = margin.whole() * Math.pow(Math.max(0, figure.value() - tolerance), 2);
        double most = margin.whole() * Math.pow(figure.value() + tolerance, 2);
        return List.of(new Aim(
                "", (least + most) / 2, (most - least) / 2, margin.whole() * 2 * figure.value() * figure.rounding()));
    }

    @Override
    public Entries entries() {
        return new Squares(mean);
    }

    private record Squares(double mean) implements Entries {
        @Override
        public int column(int level, double value) {
            return 0;
        }

        @Override
        public double entry(double value) {
            return (value - mean) * (value - mean);
        }
    }

    @Override
    public Map<List<String>, Double> slopes(double[] perTotal, double gain, Supplier<double[]> parts) {
        return Map.of(List.of(), perTotal[0] * gain * margin.whole() * 2 * figure.value());
    }

    @Override
    public double toleranceFor(double miss) {
        double least = Math.max(0, figure.value() - tolerance);
        double most = figure.value() + tolerance;
        return Math.max(
                least - Math.sqrt(Math.max(0, least * least - miss / margin.whole())),
                Math.sqrt(most * most + miss / margin.whole()) - most);
    }

    @Override
    public List<BalanceRow> balance(List<BalanceRow> columns, double whole, Supplier<List<double[]>> parts) {
        BalanceRow squares = columns.get(0);
        BalanceRow row = new BalanceRow("", figure.value(), tolerance);
        row.unweighted = Math.sqrt(Math.max(0, squares.unweighted / whole));
        row.before = Math.sqrt(Math.max(0, squares.before / whole));
        row.after = Math.sqrt(Math.max(0, squares.after / whole));
        row.standardize(row.unweighted);
        row.error = squares.error;
        row.se = figure.se();
        return List.of(row);
    }
}
