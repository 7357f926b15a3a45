package org.gec.core.internal.solver;

import java.util.List;
import org.gec.api.backend.Workers;
import org.gec.core.internal.table.Vectors;
import org.jspecify.annotations.Nullable;

/** Minimises the dual by a damped Newton method that never leaves ρ's domain. A run can be resumed. */
final class Newton {
    private static final double NEARLY_THERE = 1e-7;
    private static final double ROUNDING = 1e-15;

    /** Near the end, so many iterations that do not halve the error show that rounding is all that is left. */
    private static final int PATIENCE = 4;

    private static final int DAMPED_PATIENCE = 12;

    private static final int BOLD_ITERATIONS = 10;

    /** Ill-conditioned totals can be met while the weights are still far off: this is how far, relative, they may be. */
    static final double WEIGHT_ERROR = 2e-9;

    private static final double PATH_END = 25;
    private static final double PATH_STAGE = 0.25;
    private static final double STAGE_ERROR = 1e-3;
    private static final int STEPS_PER_STAGE = 20;

    private final Workspace workspace;
    private final Constraints constraints;
    private final Workers workers;
    private final RowState rows;
    private final int[] columns;
    private final double[] targets;
    private final double[] ridge;
    private final double[] magnitudes;
    private final double goal;
    private final Curvature curvature;
    private final double[] tolerances;
    private final double typicalWeight;
    private final double typicalSlope;
    /** Whether the column sums Σωx are also the Hessian's first column, as they are in raking with an intercept. */
    private final boolean sumsAreCurvature;

    private double[] gradient;
    private double[] trialGradient;
    private double error;
    private boolean needsHessian;
    private int iterations;
    private int idle;
    private ExactSums bestPoint;
    private double best = Double.POSITIVE_INFINITY;
    private boolean moving = true;
    private double[] lastStep;

    /** A bound on the sum of the steps in any row, and so on the rounding that quick duals have gathered. */
    private double travelled;

    /** Starts from the trial that {@code rows} last made, which gave these column sums. */
    Newton(Problem problem, Workspace workspace, Workers workers, RowState rows, double[] sums) {
        this.workspace = workspace;
        this.workers = workers;
        this.rows = rows;
        constraints = problem.constraints();
        targets = workspace.targets();
        tolerances = workspace.tolerances();
        int[] soft = constraints.softColumns();
        int[] fixed = Indices.join(workspace.exact(), soft);
        columns = Indices.join(fixed, workspace.toleranced());
        // Below the tolerance, so that the audit passes at the first attempt; a dropped column adds up others' errors.
        // Where there are stand-ins, the totals' last digits may still move the weights.
        goal = Audit.TOLERANCE
                / (!workspace.basis().standIns().isEmpty()
                        ? 1000
                        : workspace.basis().dropped().length == 0 ? 2 : 10);
        rows.accept();
        typicalWeight = workspace.typicalWeight();
        typicalSlope = Start.typicalSlope(problem, typicalWeight);
        ridge = new double[targets.length];
        for (int column : soft) {
            Block block = constraints.block(column);
            double rms = workspace.rootMeanSquare(column);
            double share = block.columns().counts()[constraints.level(column)] / (double) constraints.rows();
            double meanSquare =
                    block.isIndicator() || constraints.isConstant(column) || rms == 0 ? 1 : rms * rms / share;
            ridge[column] = problem.softPenalty() * typicalSlope * meanSquare;
        }
        magnitudes = new double[targets.length];
        for (int column : columns) {
            double guess = typicalWeight * workspace.units() * workspace.rootMeanSquare(column) / 2;
            boolean isCount =
                    column < constraints.columns() && constraints.block(column).isIndicator();
            magnitudes[column] = isCount && targets[column] != 0
                    ? Math.abs(targets[column])
                    : Math.max(guess, Math.abs(targets[column]));
        }
        bestPoint = rows.point();
        lastStep = rows.coefficients();
        travel(lastStep);
        gradient = toGradient(sums.clone(), new double[sums.length]);
        trialGradient = new double[gradient.length];
        error = errorOf(gaps(gradient, rows.coefficients()));
        sumsAreCurvature = rows.slopesAreWeights()
                && constraints.hasIntercept()
                && soft.length == 0
                && workspace.toleranced().length == 0;
        boolean gramWillDo =
                soft.length == 0 && (workspace.startsFromHessian() || hasEqualSlopes(workspace.frequencies()));
        double meanSlope = gramWillDo ? Vectors.sum(rows.slopes) / workspace.units() : 0;
        needsHessian = !(meanSlope > 0);
        curvature = new Curvature(workspace, fixed, ridge, needsHessian ? typicalSlope : meanSlope, rows.isExact());
    }

    private boolean hasEqualSlopes(double[] frequencies) {
        int first = 0;
        while (first < frequencies.length - 1 && frequencies[first] == 0) {
            first++;
        }
        double slope = rows.slopes[first] / frequencies[first];
        for (int row = first; row < frequencies.length; row++) {
            double expected = slope * frequencies[row];
            if (Math.abs(rows.slopes[row] - expected) > 1e-6 * expected) {
                return false;
            }
        }
        return true;
    }

    /** Iterates until the weights pass their audit, and returns it; or null, when stuck or after so many in all. */
    @Nullable
    Audit run(int mostIterations) {
        while (true) {
            boolean finished = idle >= (curvature.isDamped() ? DAMPED_PATIENCE : PATIENCE);
            if (finished && rows.isExact() && best <= Audit.TOLERANCE / 2 && error > best) {
                rows.returnTo(bestPoint, gradient);
                error = errorOf(gaps(toGradient(gradient, new double[gradient.length]), rows.coefficients()));
                best = Double.POSITIVE_INFINITY;
            }
            if (finished ? error <= NEARLY_THERE : error <= ROUNDING || (error <= goal && weightsAreSettled())) {
                Audit audit = audit();
                if (audit != null) {
                    return audit;
                }
            }
            if (iterations >= mostIterations || isStuck()) {
                return null;
            }
            double before = error;
            boolean fresh = needsHessian;
            double length = iterate();
            if (error < best / 2 || Math.min(error, best) > NEARLY_THERE) {
                idle = 0;
                best = error;
                bestPoint = rows.point();
            } else {
                idle++;
            }
            needsHessian = length != 1 || !curvature.isWorthKeeping(error / before);
            if (length >= LineSearch.LONGEST || (length == 0 && fresh && !curvature.distrust())) {
                moving = false;
                return audit();
            }
        }
    }

    /**
     * Moves the targets in small stages from the present sums to the wanted ones, staying near each stage's solution.
     * The stages are geometric at both ends, since weights may have to change by many orders of magnitude.
     */
    void followPath() {
        double[] wanted = targets.clone();
        double[] startGap = gradient.clone();
        for (double stage = -PATH_END; stage <= PATH_END + PATH_STAGE; stage += PATH_STAGE) {
            double remaining = stage > PATH_END ? 0 : 1 / (1 + Math.exp(stage));
            for (int column = 0; column < targets.length; column++) {
                double moved = wanted[column] + remaining * startGap[column];
                gradient[column] -= moved - targets[column];
                targets[column] = moved;
            }
            for (int step = 0; step < STEPS_PER_STAGE && remaining > 0; step++) {
                measure(new Audit(constraints, rows.weights, workers));
                needsHessian = true;
                if (error <= STAGE_ERROR || iterate() == 0) {
                    break;
                }
            }
        }
        error = errorOf(gaps(gradient, rows.coefficients()));
    }

    /** Returns whether the next step would all but leave the weights alone, going by Newton's decrement. */
    private boolean weightsAreSettled() {
        double[] gaps = gaps(gradient, rows.coefficients());
        double decrement = -Vectors.dot(gaps, curvature.direction(rows.coefficients(), gradient, gaps));
        return !curvature.isDamped()
                && Math.sqrt(Math.abs(decrement) * typicalSlope / workspace.units()) <= WEIGHT_ERROR * typicalWeight;
    }

    private double iterate() {
        iterations++;
        if (needsHessian) {
            curvature.refresh(rows.slopes);
        } else if (sumsAreCurvature) {
            double[] sums = gradient.clone();
            Vectors.addScaled(sums, 1, targets);
            curvature.learnFirstColumn(sums);
        }
        double[] from = rows.coefficients();
        double[] direction = curvature.direction(from, gradient, gaps(gradient, from));
        if (sumsAreCurvature && !curvature.isDamped()) {
            direction[0] += RakedSize.correction(direction, gradient, targets);
        }
        double descent = -slope(gradient, from, direction, 1);
        double overshoot = iterations <= BOLD_ITERATIONS && !rows.isExact() ? 0.5 : 0.01;
        // A damped step is short only where the Hessian is singular. Lengthening it would overshoot everywhere else.
        double longest = curvature.isDamped() ? 1 : LineSearch.LONGEST;
        double length = descent > 0 && Double.isFinite(descent)
                ? LineSearch.length(trial -> slopeAt(direction, trial) / descent, overshoot, longest)
                : 0;
        double[] step = length == 0 ? new double[direction.length] : Vectors.scaled(length, direction);
        if (length == 0) {
            // Brings back the weights and slopes that the failed trials overwrote.
            rows.trial(step, trialGradient);
            return 0;
        }
        rows.accept();
        travel(step);
        lastStep = step;
        double[] change = trialGradient.clone();
        Vectors.addScaled(change, -1, gradient);
        curvature.update(step, change);
        curvature.adapt(length);
        double[] previous = gradient;
        gradient = trialGradient;
        trialGradient = previous;
        error = errorOf(gaps(gradient, rows.coefficients()));
        return length;
    }

    private void travel(double[] step) {
        double squares = 0;
        for (int column = 0; column < step.length; column++) {
            squares += step[column] * step[column] * workspace.gram().diagonal(column);
        }
        travelled += Math.sqrt(squares);
    }

    private double slopeAt(double[] direction, double length) {
        double[] step = Vectors.scaled(length, direction);
        if (!rows.trial(step, trialGradient)) {
            return Double.NaN;
        }
        toGradient(trialGradient, step);
        Vectors.addScaled(step, 1, rows.coefficients());
        // This close, the slope is rounding noise from the large totals, and the small ones may still be improving.
        if (error <= NEARLY_THERE && errorOf(gaps(trialGradient, step)) < error / 2) {
            return 0;
        }
        double before = slope(trialGradient, step, direction, -1);
        return before > 0 ? before : Math.min(0, slope(trialGradient, step, direction, 1));
    }

    /** Returns the dual's slope along a direction just after λ (side 1) or before it (−1): the two differ at a kink. */
    private double slope(double[] smooth, double[] multipliers, double[] direction, int side) {
        double slope = 0;
        for (int column : columns) {
            double sign = Math.signum(multipliers[column] == 0 ? side * direction[column] : multipliers[column]);
            slope += (smooth[column] + sign * tolerances[column]) * direction[column];
        }
        return slope;
    }

    private double[] toGradient(double[] sums, double[] step) {
        double[] coefficients = rows.coefficients();
        for (int column = 0; column < sums.length; column++) {
            sums[column] += ridge[column] * (coefficients[column] + step[column]) - targets[column];
        }
        return sums;
    }

    /** Returns how far each sum is from where it belongs: its total, the end of its range that binds, or that range. */
    private double[] gaps(double[] smooth, double[] multipliers) {
        double[] gaps = workspace.toleranced().length == 0 ? smooth : smooth.clone();
        for (int column : workspace.toleranced()) {
            gaps[column] = multipliers[column] == 0
                    ? Math.copySign(Math.max(0, Math.abs(smooth[column]) - tolerances[column]), smooth[column])
                    : smooth[column] + Math.copySign(tolerances[column], multipliers[column]);
        }
        return gaps;
    }

    private double errorOf(double[] gaps) {
        double worst = 0;
        for (int column : columns) {
            worst = gaps[column] == 0 ? worst : Math.max(worst, Math.abs(gaps[column]) / magnitudes[column]);
        }
        return worst;
    }

    /** Returns the audit if it passes. Otherwise the solver learns the true magnitudes from it. */
    private @Nullable Audit audit() {
        Audit audit = new Audit(constraints, rows.weights, workers);
        double[] gaps = gaps(toGradient(measure(audit), new double[targets.length]), rows.coefficients());
        if (!(errorOf(gaps) <= Audit.TOLERANCE)) {
            return null;
        }
        if (!Acceptance.holds(workspace, audit, rows.weights)) {
            // Such a column inherits the errors of all that imply it, so those must be as small as can be.
            needsHessian = true;
            return null;
        }
        return audit;
    }

    /** Learns the true magnitudes, and returns the extended matrix's audited sums. */
    private double[] measure(Audit audit) {
        double[] sums = new double[targets.length];
        List<Basis.StandIn> standIns = workspace.basis().standIns();
        for (int column : columns) {
            double[] measured = column < constraints.columns()
                    ? new double[] {audit.sums()[column], audit.magnitude(column)}
                    : Acceptance.sums(standIns.get(column - constraints.columns()), rows.weights);
            sums[column] = measured[0];
            double slack = Math.abs(ridge[column] * rows.coefficients()[column])
                    + 4 * Math.ulp(tolerances[column]) / Audit.TOLERANCE;
            magnitudes[column] = Math.max(measured[1], Math.max(slack, 1e-200));
        }
        error = errorOf(gaps(gradient, rows.coefficients()));
        return sums;
    }

    /** Returns whether the weights are sure to have the optimum's form, ω = clip(s·ρ′(o + x′λ)), despite rounding. */
    boolean keptForm(Extremes extremes) {
        double drift = Math.ulp(1.0) * (travelled + (1 + iterations) * extremes.dual());
        return rows.isExact() || drift * Math.max(extremes.slope(), typicalSlope) <= WEIGHT_ERROR * extremes.weight();
    }

    /** Returns λ of the extended matrix. */
    double[] coefficients() {
        return rows.coefficients();
    }

    /** Returns false once a step has led nowhere, or on for ever. */
    boolean isMoving() {
        return moving && !isStuck();
    }

    boolean isStuck() {
        return idle > 4 * DAMPED_PATIENCE;
    }

    void rememberSlopes() {
        curvature.rememberSlopes();
    }

    double[] lastStep() {
        return lastStep;
    }

    double error() {
        return error;
    }

    int iterations() {
        return iterations;
    }

    /** Returns the ends of the accepted rows. */
    Extremes extremes(Problem problem) {
        return Extremes.of(problem, rows.weights, rows.slopes, rows.duals(), workers);
    }

    /** Returns the solution, which took this many iterations before those of this run. */
    Solution solution(Problem problem, Audit audit, Extremes extremes, int earlier) {
        double[] coefficients = rows.coefficients();
        int[] binding = workspace.binding(coefficients);
        Basis basis = workspace.basisWith(binding);
        for (int place = 0; place < binding.length; place++) {
            binding[place] = workspace.original(binding[place]);
        }
        return new Solution(
                problem,
                basis,
                constraints.toUserCoefficients(basis.foldCoefficients(coefficients)),
                rows.weights,
                rows.slopes,
                extremes.vanishes(),
                ridge,
                binding,
                audit,
                earlier + iterations);
    }
}
