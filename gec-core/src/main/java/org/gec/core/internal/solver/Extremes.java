package org.gec.core.internal.solver;

import java.util.stream.IntStream;
import org.gec.api.Interval;

/**
 * The ends of a solution's rows, per unit, from one pass.
 *
 * @param weight the greatest |ω|
 * @param slope the greatest q
 * @param dual the greatest |o + x′λ|
 * @param vanishes whether some weight has all but reached an end of the entropy's domain that no weight may have
 */
record Extremes(double weight, double slope, double dual, boolean vanishes) {
    /** A weight this close to an end that it can never reach, relative to the average, may be forced onto it. */
    static final double VANISHING = 1e-7;

    static Extremes of(Solution solution) {
        WeightRule rule = solution.problem().rule();
        double[] frequencies = solution.problem().frequencies();
        double[] scales = rule.scales();
        double[] weights = solution.weights();
        double[] slopes = solution.slopes();
        double[] duals = solution.duals();
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        double heaviest = 0;
        double steepest = 0;
        double furthest = 0;
        double sum = 0;
        int count = 0;
        for (int row = 0; row < weights.length; row++) {
            if (frequencies == null || frequencies[row] > 0) {
                double share = frequencies == null ? 1 : 1 / frequencies[row];
                double weight = weights[row] * share;
                double ratio = scales == null ? weight : weight / scales[row];
                least = ratio < least ? ratio : least;
                greatest = ratio > greatest ? ratio : greatest;
                heaviest = Math.abs(weight) > heaviest ? Math.abs(weight) : heaviest;
                steepest = slopes[row] * share > steepest ? slopes[row] * share : steepest;
                furthest = Math.abs(duals[row]) > furthest ? Math.abs(duals[row]) : furthest;
                sum += Math.abs(ratio);
                count++;
            }
        }
        Interval domain = rule.entropy().weightDomain();
        double near = VANISHING * sum / count;
        return new Extremes(
                heaviest,
                steepest,
                furthest,
                (least - domain.lower() <= near && !rule.reaches(domain.lower()))
                        || (domain.upper() - greatest <= near && !rule.reaches(domain.upper())));
    }

    /** Where the dual is flat, λ may run on until it meets the totals by the columns' rounding, with the wrong weights. */
    boolean restsOnLastDigits(Workspace workspace, Solution solution) {
        Constraints constraints = workspace.constraints();
        double size = 0;
        for (int column = 0; column < constraints.columns(); column++) {
            size += Math.abs(solution.multipliers()[column] / constraints.scale(column))
                    * (workspace.rootMeanSquare(column) + constraints.offset(column));
        }
        double digit = Math.ulp(size);
        double[] slopes = solution.slopes();
        double[] weights = solution.weights();
        return slope > 0
                && IntStream.range(0, slopes.length)
                        .allMatch(row -> slopes[row] == 0 || digit * slopes[row] > Math.abs(weights[row]) / 10);
    }
}
