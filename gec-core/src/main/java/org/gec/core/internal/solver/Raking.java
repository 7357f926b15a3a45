package org.gec.core.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gec.api.Exponentials;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.Workers;
import org.gec.core.internal.kernel.ProductSums;
import org.gec.core.internal.table.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Solves the raking of many rows to categorical margins alone, or at least finds a start for Newton's method.
 *
 * <p>Classical raking multiplies each level by its target over its sum, one margin at a time. Here all margins move at once: the
 * logarithms of those ratios are regressed on the columns by X′X or a guide's likeness of it, which allows for margins that go together, and
 * Anderson's acceleration combines the steps so far. Each pass costs about a quarter of one of Newton's, and there is no Hessian.
 * Its weights pass the same audit as any others, and whatever is in doubt is left to Newton's method.
 */
final class Raking {
    /** With fewer rows than this, the tables of a pass cost more than its rows. */
    private static final int LEAST_ROWS = 20_000;

    private static final int MOST_PASSES = 30;
    private static final int MOST_REMEMBERED = 8;
    private static final double SETTLED = Audit.TOLERANCE / 10;

    /** While the logarithms of a row's factors add up to less than this in size, no part of their product can overflow or underflow. */
    private static final double ORDINARY_LOGARITHM = 300;

    private final Problem problem;
    private final Workspace workspace;
    private final ProductSums.Passes products;
    private final boolean hasMultipliers;

    /** The logarithm of the weight whose dual is 0. */
    private final double origin;

    private final List<double[]> points = new ArrayList<>();
    private final List<double[]> steps = new ArrayList<>();
    private int passes;

    private Raking(Problem problem, Workspace workspace, ProductSums kernel) {
        this.problem = problem;
        this.workspace = workspace;
        WeightRule rule = problem.rule();
        origin = Math.log(rule.entropy().weight(0));
        double[] offsets = rule.offsets();
        double[] growths = offsets == null ? null : new double[offsets.length];
        if (offsets != null && growths != null) {
            Exponentials.exp(offsets, 0, growths, offsets.length);
        }
        double[] multipliers = times(times(growths, rule.scales()), problem.frequencies());
        hasMultipliers = multipliers != null;
        products = kernel.productSums(multipliers);
    }

    private static double @Nullable [] times(double @Nullable [] first, double @Nullable [] second) {
        return first == null ? second : second == null ? first : Vectors.times(first, second);
    }

    /** Returns the search if it suits the problem, and otherwise null. */
    static @Nullable Raking of(Problem problem, Workspace workspace) {
        Constraints constraints = problem.constraints();
        return constraints.rows() >= LEAST_ROWS
                        && workspace.kernel() instanceof ProductSums kernel
                        && kernel.hasOnlyIndicators()
                        && constraints.hasIntercept()
                        && constraints.softColumns().length == 0
                        && workspace.toleranced().length == 0
                        && Arrays.stream(constraints.targets()).allMatch(total -> total > 0)
                        && problem.rule().isExponential()
                ? new Raking(problem, workspace, kernel)
                : null;
    }

    /** Returns the best coefficients that it finds from these, or null if it makes no headway, as when there are no weights. */
    double @Nullable [] from(double[] start) {
        double[] point = start.clone();
        point[0] += origin;
        double[] sums = new double[point.length];
        double[] best = null;
        double leastError = 0.01;
        double lastError = Double.NaN;
        double lastRate = Double.NaN;
        while (passes < MOST_PASSES && leastError > SETTLED) {
            writeSums(point, sums);
            passes++;
            double[] logRatios = logRatios(sums);
            double error = Vectors.largest(logRatios);
            if (!Double.isFinite(error)) {
                break;
            }
            if (error < leastError) {
                leastError = error;
                best = point;
            }
            point = accelerated(point, step(logRatios));
            // The audit checks the result, so a pass that would surely only confirm it is left out.
            double rate = error / lastError;
            if (error * Math.max(rate, lastRate) < SETTLED) {
                best = point;
                break;
            }
            lastError = error;
            lastRate = rate;
        }
        if (best != null) {
            best[0] -= origin;
        }
        return best;
    }

    /** Returns the solution at coefficients that {@link #from} found, after so many iterations; or null if it is in any doubt. */
    @Nullable
    Solution solutionAt(double[] coefficients, Workers workers, int iterations) {
        double[] point = coefficients.clone();
        point[0] += origin;
        if (!givesOrdinaryWeights(point)) {
            return null;
        }
        Constraints constraints = problem.constraints();
        double[] weights = products.ofRows(point);
        Audit audit = new Audit(constraints, weights, workers);
        double[] logRatios = logRatios(audit.sums());
        double[] next = step(logRatios);
        double weightError =
                Math.sqrt(Math.abs(Vectors.dot(next, workspace.gram().times(next))) / workspace.units());
        if (!(Vectors.largest(logRatios) <= Audit.TOLERANCE / 2 && weightError <= Newton.WEIGHT_ERROR)) {
            return null;
        }
        return new Solution(
                problem,
                workspace.basis(),
                constraints.toUserCoefficients(coefficients),
                weights,
                weights,
                false,
                new double[point.length],
                new int[0],
                audit,
                iterations);
    }

    /** Returns whether even a row with the least factor of every margin would be far from vanishing, and no product could overflow. */
    private boolean givesOrdinaryWeights(double[] point) {
        DesignMatrix matrix = workspace.matrix();
        double[] offsets = problem.rule().offsets();
        double[] scales = problem.rule().scales();
        double least =
                (offsets == null ? 0 : Vectors.least(offsets)) + (scales == null ? 0 : Math.log(Vectors.least(scales)));
        double size = 0;
        for (int term = 0; term < matrix.codedTerms().size(); term++) {
            double[] ofTerm = Arrays.copyOfRange(point, matrix.firstColumn(term), matrix.firstColumn(term + 1));
            least += Vectors.least(ofTerm);
            size += Vectors.largest(ofTerm);
        }
        return size < ORDINARY_LOGARITHM && least > Math.log(Extremes.VANISHING * workspace.typicalWeight());
    }

    /** Returns the logarithm of each level's target over its sum. */
    private double[] logRatios(double[] sums) {
        double[] targets = problem.constraints().targets();
        double[] logRatios = new double[sums.length];
        Arrays.setAll(logRatios, column -> Math.log(targets[column] / sums[column]));
        return logRatios;
    }

    /** Writes each level's sum of weights. Equal weights need no pass, since the levels' numbers of rows are known. */
    private void writeSums(double[] point, double[] sums) {
        if (hasMultipliers || Vectors.largest(Arrays.copyOfRange(point, 1, point.length)) > 0) {
            products.sum(point, sums);
            return;
        }
        Constraints constraints = workspace.constraints();
        double weight = StrictMath.exp(point[0]);
        Arrays.setAll(
                sums, column -> weight * constraints.block(column).columns().counts()[constraints.level(column)]);
    }

    /** Returns the change in λ whose mean in each level is that level's logarithm, once all margins agree on the overall mean. */
    private double[] step(double[] logRatios) {
        DesignMatrix matrix = workspace.matrix();
        double[] wanted = new double[logRatios.length];
        for (int term = 0; term < matrix.codedTerms().size(); term++) {
            double mean = 0;
            for (int column = matrix.firstColumn(term); column < matrix.firstColumn(term + 1); column++) {
                mean += workspace.gram().diagonal(column)
                        * logRatios[column]
                        / workspace.gram().diagonal(0);
            }
            for (int column = matrix.firstColumn(term); column < matrix.firstColumn(term + 1); column++) {
                wanted[column] = workspace.gram().diagonal(column) * (logRatios[column] - mean + logRatios[0]);
            }
        }
        return workspace.factor().solve(wanted);
    }

    /** Returns the combination of the remembered points, each moved by its step, whose combined step is the shortest. */
    private double[] accelerated(double[] point, double[] step) {
        double[] next = point.clone();
        Vectors.addScaled(next, 1, step);
        List<double[]> differences = new ArrayList<>();
        for (double[] earlier : steps) {
            double[] difference = earlier.clone();
            Vectors.addScaled(difference, -1, step);
            differences.add(difference);
        }
        double[][] products = new double[steps.size()][steps.size()];
        double[] right = new double[steps.size()];
        for (int j = 0; j < right.length; j++) {
            double[] weighted = workspace.gram().times(differences.get(j));
            right[j] = -Vectors.dot(weighted, step);
            for (int k = 0; k <= j; k++) {
                products[j][k] = Vectors.dot(weighted, differences.get(k));
            }
        }
        double[] shares = new Cholesky(
                        products, IntStream.range(0, right.length).toArray(), j -> 1e-10 * products[j][j])
                .solve(right);
        double[] combined = next.clone();
        for (int j = 0; j < shares.length; j++) {
            for (int column = 0; column < next.length; column++) {
                combined[column] += shares[j] * (points.get(j)[column] - next[column]);
            }
        }
        points.add(0, next);
        steps.add(0, step);
        if (steps.size() > MOST_REMEMBERED) {
            points.remove(MOST_REMEMBERED);
            steps.remove(MOST_REMEMBERED);
        }
        return combined;
    }

    int passes() {
        return passes;
    }
}
