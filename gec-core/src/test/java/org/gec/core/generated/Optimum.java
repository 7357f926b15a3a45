package org.gec.core.generated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.DD;
import org.gec.api.Entropy;
import org.gec.core.Calibrator;

/** Weights made from a chosen λ and bounds. Under their own totals they are the optimum. */
final class Optimum {
    private static final double EPSILON = Math.ulp(1.0);

    final List<Columns.Constraint> used;
    final Orthogonal span;
    final double[] weights;
    final double[] lower;
    final double[] upper;
    Calibrator calibrator;

    private final Draws draws;
    private final Rule rule;
    private final List<double[]> matrix = new ArrayList<>();

    /** The columns that have a λ. */
    private final List<double[]> spanning;

    private final double[] slopes;

    /** Each row's o + x′λ, and then λ. */
    private final DD[] duals;

    /** Chooses a λ that is 0 but for the used columns. */
    Optimum(Draws draws, Rule rule, Columns columns, List<Columns.Constraint> used, boolean mild) {
        this.draws = draws;
        this.rule = rule;
        this.used = used;
        calibrator = rule.calibrator;
        spanning = new ArrayList<>(used.stream().map(column -> column.values).toList());
        columns.constraints.stream()
                .filter(column -> !column.isComputed())
                .forEach(column -> matrix.add(column.values));
        if (rule.kind == Rule.Kind.DEBIASED) {
            spanning.add(rule.offsets);
            matrix.add(rule.offsets);
        }
        span = new Orthogonal(spanning, draws.values(row -> 1));
        duals = middling(columns.intercept);
        move(draws.logUniform(1.1, mild ? 10 : 1e6));
        Entropy entropy = rule.entropy;
        slopes = draws.values(row -> rule.scales[row] * entropy.weightSlope(duals[row].hi()));
        weights =
                draws.values(row -> rule.scales[row] * entropy.weight(duals[row].hi()) + slopes[row] * duals[row].lo());
        lower = draws.values(row -> Double.NEGATIVE_INFINITY);
        upper = draws.values(row -> Double.POSITIVE_INFINITY);
        if (draws.chance(0.4)) {
            clip();
        }
    }

    /** Returns the duals of the base weights, of equal ones, or of some that follow the first column. */
    private DD[] middling(boolean intercept) {
        DD[] middling = span.zero();
        if (rule.hasBase()) {
            for (int row = 0; row < draws.rows; row++) {
                middling[row] = DD.of(rule.offsets[row]);
            }
        } else {
            double[] first = used.get(0).values;
            double dual = rule.entropy.dual(rule.level);
            boolean belowPole = Double.isFinite(rule.entropy.dualDomain().upper()) && dual < 0;
            double unit = intercept ? 1 : belowPole ? Arrays.stream(first).min().orElseThrow() : Columns.largest(first);
            Orthogonal.addTo(middling, DD.of(dual / unit), span.project(first));
        }
        return middling;
    }

    /** Moves in a random direction until some weight has changed by this factor. */
    private void move(double factor) {
        double shift = draws.random.nextGaussian();
        DD[] direction = span.project(draws.values(row -> shift + draws.random.nextGaussian()));
        double length = Double.POSITIVE_INFINITY;
        for (int row = 0; row < draws.rows; row++) {
            double end =
                    rule.dualAt(rule.entropy.weight(duals[row].hi()), direction[row].hi() > 0 ? factor : 1 / factor);
            length = Math.min(length, Math.abs((end - duals[row].hi()) / direction[row].hi()));
        }
        length *= rule.hasClosedEnds() ? draws.logUniform(1, 4) : 1;
        Orthogonal.addTo(duals, DD.of(Double.isFinite(length) ? length : 0), direction);
    }

    private void clip() {
        boolean ratios = rule.hasBase() && rule.kind != Rule.Kind.TWO_STEPS && draws.chance(0.6);
        double[] sorted = draws.values(row -> weights[row] / (ratios ? rule.base[row] : 1));
        Arrays.sort(sorted);
        int middle = draws.random.nextInt(1, draws.rows - 1);
        int sides = draws.random.nextInt(3);
        double floor = sorted[draws.random.nextInt(middle)] * (1 + 1e-3 * draws.random.nextDouble());
        double cap = sorted[draws.random.nextInt(middle, draws.rows)];
        // A floor above what a bounded entropy can give would leave no weights.
        boolean fits = true;
        for (int row = 0; row < draws.rows; row++) {
            double unit = (ratios ? rule.base[row] : 1) / rule.scales[row];
            fits &= floor * unit < rule.entropy.weightDomain().upper()
                    && cap * unit > rule.entropy.weightDomain().lower();
        }
        if (!fits || !(cap < 1e15) || !(cap > Math.max(0, floor))) {
            return;
        }
        if (sides != 0) {
            calibrator = ratios ? calibrator.maxRatio(cap) : calibrator.maxWeight(cap);
            Arrays.setAll(upper, row -> cap * (ratios ? rule.base[row] : 1));
        }
        if (sides != 1 && floor > 0) {
            calibrator = ratios ? calibrator.minRatio(floor) : calibrator.minWeight(floor);
            Arrays.setAll(lower, row -> floor * (ratios ? rule.base[row] : 1));
        }
        for (int row = 0; row < draws.rows; row++) {
            slopes[row] = weights[row] > lower[row] && weights[row] < upper[row] ? slopes[row] : 0;
            weights[row] = Math.max(lower[row], Math.min(upper[row], weights[row]));
        }
    }

    /** Returns how much a total may inherit from the rounding of those whose columns imply its own, or nearly do. */
    double inheritedRounding(Columns.Constraint column) {
        List<double[]> others =
                matrix.stream().filter(values -> values != column.values).toList();
        DD[] fit = new Orthogonal(others, draws.values(row -> 1)).project(column.values);
        return IntStream.range(0, others.size())
                .mapToDouble(k ->
                        16 * EPSILON * Math.abs(fit[draws.rows + k].hi()) * Columns.magnitude(others.get(k), weights))
                .sum();
    }

    /** Returns the sign of a column's λ. */
    double sign(Columns.Constraint column) {
        return used.contains(column) ? Math.signum(duals[draws.rows + used.indexOf(column)].hi()) : 0;
    }

    /** Returns how far a row's weight may be from the optimum. */
    double allowance(int row, double largest) {
        return 1e-6 * Math.abs(weights[row]) + 1e-8 * largest;
    }

    /**
     * The skip rule. Double precision cannot decide a problem if the last digit of the greatest x′λ, or of a row's own
     * dual, moves an unclipped weight by over 1e-5 of itself; or if a weight is within 1e-9 of the mean weight from an open end.
     */
    boolean isDecidable() {
        Entropy entropy = rule.entropy;
        double mean = Arrays.stream(weights).map(Math::abs).average().orElseThrow();
        double predictor = Columns.largest(
                draws.values(row -> duals[row].hi() - (rule.kind == Rule.Kind.DEBIASED ? 0 : rule.offsets[row])));
        for (int row = 0; row < draws.rows; row++) {
            double room = Math.min(
                    weights[row]
                            - rule.scales[row] * rule.entropy.weightDomain().lower(),
                    rule.scales[row] * rule.entropy.weightDomain().upper() - weights[row]);
            double digit = Math.ulp(Math.max(predictor, Math.abs(duals[row].hi())));
            if (!(entropy.weightSlope(duals[row].hi()) * digit <= 1e-5 * Math.abs(entropy.weight(duals[row].hi())))
                    || !rule.entropy.dualDomain().contains(duals[row].hi())
                    || (!rule.hasClosedEnds() && !(room > 1e-9 * mean))) {
                return false;
            }
        }
        return true;
    }

    /**
     * Returns whether the totals fix the weights: to first order, moving each by 2.2e-16 of its Σ|ωx| moves no weight by
     * over a tenth of its allowance, and neither does the last digit of g(d).
     */
    boolean isSharp(double[] found) {
        // With more totals than rows, it matters which of them fix the weights. A total inside its tolerance fixes
        // none.
        List<double[]> reversed = new ArrayList<>(matrix);
        Collections.reverse(reversed);
        double largest = Columns.largest(weights);
        for (int row = 0; row < draws.rows; row++) {
            if (slopes[row] * Math.ulp(rule.offsets[row]) > allowance(row, largest) / 10) {
                return false;
            }
        }
        // Rounding may free a clipped row.
        return Stream.of(
                        slopes,
                        draws.values(row -> 1),
                        draws.values(row -> slopes[row] > 0 || found[row] != weights[row] ? 1 : 0))
                .flatMap(rowWeights -> Stream.of(matrix, reversed, spanning)
                        .map(columns -> new Orthogonal(columns, rowWeights).sensitivity(amounts(columns))))
                .allMatch(moves ->
                        IntStream.range(0, draws.rows).allMatch(row -> moves[row] <= allowance(row, largest) / 10));
    }

    private double[] amounts(List<double[]> columns) {
        return columns.stream()
                .mapToDouble(column -> EPSILON * Columns.magnitude(column, weights))
                .toArray();
    }
}
