package org.gec.core.internal.solver;

import org.gec.api.Interval;
import org.gec.api.backend.Workers;
import org.gec.core.internal.table.Vectors;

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

    private static final int TASK_ROWS = 1 << 16;
    private static final int CHUNK_ROWS = 1 << 10;

    /** The ends of some rows. A ratio is a weight over its scale. */
    private record Ends(
            double leastRatio, double greatestRatio, double weight, double slope, double dual, double sumOfRatios) {
        static final Ends NONE = new Ends(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, 0, 0, 0);

        /** A row of frequency 0 gives NaN, which no comparison takes, so the loop needs no test that could stall it. */
        Ends withRows(Problem problem, double[] weights, double[] slopes, double[] duals, int from, int to) {
            double[] frequencies = problem.frequencies();
            double[] scales = problem.rule().scales();
            double least = leastRatio;
            double greatest = greatestRatio;
            double heaviest = weight;
            double steepest = slope;
            double furthest = dual;
            double sum = sumOfRatios;
            for (int row = from; row < to; row++) {
                double share = frequencies == null ? 1 : 1 / frequencies[row];
                double ratios = scales == null ? weights[row] : weights[row] / scales[row];
                least = ratios * share < least ? ratios * share : least;
                greatest = ratios * share > greatest ? ratios * share : greatest;
                heaviest = Math.abs(weights[row] * share) > heaviest ? Math.abs(weights[row] * share) : heaviest;
                steepest = slopes[row] * share > steepest ? slopes[row] * share : steepest;
                furthest = Math.abs(duals[row]) + 0 * share > furthest ? Math.abs(duals[row]) : furthest;
                sum += Math.abs(ratios);
            }
            return new Ends(least, greatest, heaviest, steepest, furthest, sum);
        }

        Ends and(Ends other) {
            return new Ends(
                    Math.min(leastRatio, other.leastRatio),
                    Math.max(greatestRatio, other.greatestRatio),
                    Math.max(weight, other.weight),
                    Math.max(slope, other.slope),
                    Math.max(dual, other.dual),
                    sumOfRatios + other.sumOfRatios);
        }
    }

    /** Finds them from ω and q, each times the row's frequency, and from o + x′λ. */
    static Extremes of(Problem problem, double[] weights, double[] slopes, double[] duals, Workers workers) {
        int rows = weights.length;
        Ends[] ofTasks = new Ends[(rows + TASK_ROWS - 1) / TASK_ROWS];
        workers.run(ofTasks.length, (worker, task) -> {
            Ends own = Ends.NONE;
            int end = (int) Math.min(rows, (task + 1L) * TASK_ROWS);
            for (int from = task * TASK_ROWS; from < end; from += CHUNK_ROWS) {
                own = own.withRows(problem, weights, slopes, duals, from, Math.min(end, from + CHUNK_ROWS));
            }
            ofTasks[task] = own;
        });
        Ends ends = Ends.NONE;
        for (Ends ofTask : ofTasks) {
            ends = ends.and(ofTask);
        }
        WeightRule rule = problem.rule();
        double[] frequencies = problem.frequencies();
        Interval domain = rule.entropy().weightDomain();
        double near = VANISHING * ends.sumOfRatios / (frequencies == null ? rows : Vectors.sum(frequencies));
        return new Extremes(
                ends.weight,
                ends.slope,
                ends.dual,
                (ends.leastRatio - domain.lower() <= near && !rule.reaches(domain.lower()))
                        || (domain.upper() - ends.greatestRatio <= near && !rule.reaches(domain.upper())));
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
        for (int row = 0; row < slopes.length; row++) {
            if (slopes[row] != 0 && !(digit * slopes[row] > Math.abs(weights[row]) / 10)) {
                return false;
            }
        }
        return slope > 0;
    }
}
