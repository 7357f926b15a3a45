package org.gec.core.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gec.api.backend.DesignMatrix;
import org.gec.core.internal.kernel.LargeTerm;
import org.gec.core.internal.kernel.SymmetricMatrix;
import org.gec.core.internal.table.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The solver's model of the dual's Hessian: the last one computed, damped if it is singular, and corrected by BFGS
 * updates for the steps since. On wide problems a gradient costs a twentieth of a Hessian, so reuse pays.
 */
final class Curvature {
    private static final double FIRST_DAMPING = 1e-4;
    private static final double LEAST_DAMPING = 1e-30;
    private static final double MOST_DAMPING = 1e12;
    private static final double MEMORY = 0.1;
    private static final int MOST_UPDATES = 40;

    private final Workspace workspace;
    private final int[] columns;
    private final double[] ridge;
    private final double typicalSlope;
    private final double reuseBelow;
    private final boolean careful;
    private boolean remembers;
    private double[] memory = new double[0];
    private final List<double[]> steps = new ArrayList<>();
    private final List<double[]> changes = new ArrayList<>();
    private @Nullable SymmetricMatrix hessian;
    private @Nullable Quadratic root;
    private @Nullable ActiveSet activeSet;
    private Cholesky factor;
    private double inverseScale = 1;
    private double damping;

    /** Starts from typicalSlope·X′X, which is the Hessian itself at equal weights. */
    Curvature(Workspace workspace, int[] columns, double[] ridge, double typicalSlope, boolean careful) {
        this.careful = careful && Rotations.areAffordable(workspace);
        this.workspace = workspace;
        this.columns = columns;
        this.ridge = ridge;
        this.typicalSlope = typicalSlope;
        factor = workspace.factor();
        inverseScale = 1 / typicalSlope;
        reuseBelow = Math.min(0.6, Math.pow(0.01, 1 / (1 + hessianCostInSweeps(workspace.constraints()))));
    }

    /** A rough count from the shape alone: timings would make results differ from run to run. */
    private static double hessianCostInSweeps(Constraints constraints) {
        DesignMatrix matrix = constraints.matrix();
        double coded = matrix.codedTerms().size() / 2.0;
        double numeric = matrix.numericColumns().size();
        double sweep = 8 + 1.5 * coded + 0.7 * numeric;
        double product = 2 + coded * (0.7 * coded + 0.7 * numeric) + numeric * (0.7 + 0.04 * numeric);
        return (product + LargeTerm.factorisationWork(matrix, constraints.households()) / matrix.rows()) / sweep;
    }

    /** Returns whether a step that cut the error by this factor shows the model to be still worth more than a new one. */
    boolean isWorthKeeping(double contraction) {
        return contraction < reuseBelow && damping == 0 && steps.size() < MOST_UPDATES;
    }

    void rememberSlopes() {
        remembers = true;
    }

    boolean isDamped() {
        return damping > 0;
    }

    /** Computes the Hessian at these slopes. */
    void refresh(double[] given) {
        double[] slopes = remembers ? remembered(given) : given;
        SymmetricMatrix matrix = workspace.crossProduct(slopes);
        hessian = matrix;
        for (int column : columns) {
            matrix.add(column, column, ridge[column]);
        }
        steps.clear();
        changes.clear();
        inverseScale = 1;
        activeSet = null;
        double first = damping == 0 ? FIRST_DAMPING : leastDamping(given);
        damping = damping < first ? 0 : damping;
        for (double added = 0; ; damping = damping == 0 ? first : 10 * damping) {
            if (damping > added) {
                matrix.addScaled((damping - added) * typicalSlope, workspace.gram());
                added = damping;
            }
            factor = careful ? rotated(slopes, columns).factor() : Cholesky.of(matrix, columns);
            if ((factor.isComplete() && bendsEveryTolerance(matrix)) || damping > MOST_DAMPING) {
                int[] toleranced = workspace.toleranced();
                root = careful && toleranced.length > 0
                        ? new Quadratic.Root(
                                rotated(slopes, Indices.join(columns, toleranced))
                                        .root(),
                                toleranced)
                        : null;
                return;
            }
        }
    }

    private Rotations rotated(double[] slopes, int[] chosen) {
        double[] damped = slopes.clone();
        Vectors.addScaled(damped, damping * typicalSlope, workspace.frequencies());
        return Rotations.of(workspace, chosen, damped, ridge);
    }

    /** A row that has just been clipped keeps some of its slope for a while, or the next step would throw it back. */
    private double[] remembered(double[] slopes) {
        memory = Arrays.copyOf(memory, slopes.length);
        Arrays.setAll(memory, row -> slopes[row] > 0 ? slopes[row] : MEMORY * memory[row]);
        return memory;
    }

    /** Below this, the rounding of the long step where the Hessian is singular would swamp the rest of the step. */
    private double leastDamping(double[] slopes) {
        double least = typicalSlope;
        for (int row = 0; row < slopes.length; row++) {
            least = slopes[row] > 0 ? Math.min(least, slopes[row] / workspace.frequencies()[row]) : least;
        }
        return Math.max(LEAST_DAMPING, 1e-13 * least / typicalSlope);
    }

    private boolean bendsEveryTolerance(SymmetricMatrix matrix) {
        for (int column : workspace.toleranced()) {
            if (!(matrix.diagonal(column) > 0) && workspace.gram().diagonal(column) > 0) {
                return false;
            }
        }
        return true;
    }

    /** Trusts the Hessian more after a full step, and less after one that had to be cut short. */
    void adapt(double stepLength) {
        if (stepLength >= 0.5) {
            damping /= 10;
        } else if (damping > 0 && stepLength < 0.1) {
            damping = Math.min(MOST_DAMPING, 10 * damping);
        }
    }

    /** Damps much more, after a direction that led nowhere; returns false if there is no more to give. */
    boolean distrust() {
        damping = Math.max(FIRST_DAMPING * 1e-6, 1000 * damping);
        return damping <= MOST_DAMPING;
    }

    /** Learns from a step and the change in the gradient that it caused. */
    void update(double[] step, double[] change) {
        if (Vectors.dot(step, change) > 0) {
            steps.add(step);
            changes.add(change);
        }
    }

    /**
     * Corrects a model that is being reused by the Hessian's first column, Σqx, which is the intercept's. That is most of what
     * changes from one step to the next, since the weighted means move further than the covariances about them do.
     */
    void learnFirstColumn(double[] column) {
        double[] alongIntercept = new double[column.length];
        alongIntercept[0] = 1;
        update(alongIntercept, column);
    }

    /**
     * Returns the step to the model's minimum.
     *
     * @param gradient that of the dual's smooth part
     * @param gaps the dual's least subgradient, which is the same without tolerances
     */
    double[] direction(double[] multipliers, double[] gradient, double[] gaps) {
        if (workspace.toleranced().length == 0) {
            return direction(gaps);
        }
        ActiveSet binding = activeSet;
        if (binding == null) {
            int[] toleranced = workspace.toleranced();
            Quadratic model = root != null
                    ? root
                    : new Quadratic.Full(hessian == null ? workspace.gram() : hessian, 1 / inverseScale, toleranced);
            binding = new ActiveSet(model, columns, toleranced, workspace.tolerances(), factor);
            activeSet = binding;
            inverseScale = 1;
        } else {
            double[] direction = direction(gaps);
            if (binding.holds(multipliers, gaps, direction)) {
                return direction;
            }
        }
        steps.clear();
        changes.clear();
        double[] step = binding.step(multipliers, gradient);
        factor = binding.factor();
        return step;
    }

    /** Returns −H⁻¹·gradient, by the two-loop recursion. */
    private double[] direction(double[] gradient) {
        double[] work = Vectors.scaled(-1, gradient);
        double[] shares = new double[steps.size()];
        for (int k = steps.size() - 1; k >= 0; k--) {
            shares[k] = Vectors.dot(steps.get(k), work) / Vectors.dot(steps.get(k), changes.get(k));
            Vectors.addScaled(work, -shares[k], changes.get(k));
        }
        double[] direction = Vectors.scaled(inverseScale, factor.solve(work));
        for (int k = 0; k < steps.size(); k++) {
            double back = Vectors.dot(changes.get(k), direction) / Vectors.dot(steps.get(k), changes.get(k));
            Vectors.addScaled(direction, shares[k] - back, steps.get(k));
        }
        return direction;
    }
}
