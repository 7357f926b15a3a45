package org.gec.core.internal.weighting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.gec.core.GaveUpException;
import org.gec.core.NoSolutionException;
import org.gec.core.Step;
import org.gec.core.internal.model.Design;
import org.gec.core.internal.solver.Bounds;
import org.gec.core.internal.solver.Constraints;
import org.gec.core.internal.solver.Guide;
import org.gec.core.internal.solver.Solution;
import org.gec.core.internal.solver.Solver;
import org.gec.core.internal.solver.Unsolved;
import org.gec.core.internal.table.Vectors;
import org.gec.core.support.Lazy;
import org.jspecify.annotations.Nullable;

/** One finished solve of Σωx = T. */
public final class Solved {
    public final Design design;
    public final Solution solution;
    public final boolean propensity;
    final String entropyId;
    final TargetSource source;
    final List<DerivedColumn> derived;

    /** Null unless it fitted propensities by other equations. Its solution then has the totals that those gave. */
    final @Nullable PropensityEquations equations;

    final Draft draft;
    private final Lazy<ImpliedRegression> regression;

    /** What steers the solves of its replicates. */
    final Lazy<Optional<Guide>> guide;

    Solved(Draft draft, Solution solution) {
        this(draft, solution, new Lazy<>(() -> new ImpliedRegression(solution, draft.engine())));
    }

    private Solved(Draft draft, Solution solution, Lazy<ImpliedRegression> regression) {
        this.draft = draft;
        this.solution = solution;
        design = draft.design();
        propensity = draft.propensity();
        entropyId = draft.entropyId();
        source = draft.source();
        derived = draft.derived();
        equations = draft.equations();
        this.regression = regression;
        guide = new Lazy<>(
                () -> Guide.ofReplicates(solution, () -> regression.get().hessian()));
    }

    /** Returns this solution as that of an equal problem in another fit, with the regression that it may have factored. */
    Solved on(Draft equal) {
        return new Solved(equal, solution, regression);
    }

    /** Returns this solve with the solution of a problem that has the same constraints. */
    Solved with(Solution other) {
        return new Solved(draft, other);
    }

    /** Returns whether its multipliers can start another solve, which needs the same number of columns. */
    boolean canStart(Draft other) {
        return other.design().constraints().columns() == design.constraints().columns();
    }

    /** Returns the regression that it implies. */
    public ImpliedRegression regression() {
        return regression.get();
    }

    /**
     * Returns a replicate's weights after one Newton step from these.
     *
     * @param ofTargets gives this solve with the replicate's totals
     */
    double[] oneStep(RowCounts counts, Supplier<Draft> ofTargets) {
        double[] change = new double[design.constraints().columns()];
        if (counts.of(source.origin) != null) {
            try {
                Vectors.addScaled(
                        change, 1, ofTargets.get().design().constraints().targets());
                Vectors.addScaled(change, -1, design.constraints().targets());
            } catch (NoSolutionException | GaveUpException noPropensities) {
                // Not even the replicate's totals are known, so the step keeps those of the full sample.
            }
        }
        return regression().oneStep(counts.sample(), change);
    }

    /** Returns each row's leverage. */
    double[] leverages() {
        return equations == null ? regression().leverages() : equations.leverages.get();
    }

    /** Returns the residuals of an influence vector from the implied regression, and books what the targets add. */
    Residuals regress(double[] influence, ErrorLedger ledger) {
        double[] coefficients = regression().coefficients(influence);
        Residuals residuals = new Residuals(
                regression().residuals(influence, coefficients), regression().toUser(coefficients));
        if (equations == null) {
            ledger.addTargetsOf(this, residuals.coefficients);
        }
        if (solution.constraints().softColumns().length > 0) {
            ledger.addBias(ErrorLedger.Bias.SOFT_TARGETS, () -> biasOfSoftTargets(influence));
        }
        bookShift(influence, ledger);
        return residuals;
    }

    /** Returns whether any of its totals may be missed within a tolerance. */
    public boolean hasTolerances() {
        Constraints constraints = solution.constraints();
        for (int column = 0; column < constraints.columns(); column++) {
            if (constraints.tolerance(column) > 0) {
                return true;
            }
        }
        return false;
    }

    /** Books (Σωx − T)′γ over the columns with a tolerance: how far the gaps that they leave move the estimate. */
    void bookShift(double[] influence, ErrorLedger ledger) {
        if (hasTolerances()) {
            ledger.addBias(ErrorLedger.Bias.TOLERANCES, () -> {
                double[] gaps = solution.audit().sums().clone();
                Constraints constraints = solution.constraints();
                Arrays.setAll(
                        gaps,
                        column -> constraints.tolerance(column) > 0
                                ? gaps[column] - constraints.targets()[column]
                                : 0);
                return Vectors.dot(
                        solution.basis().extendSums(gaps), regression().coefficientsWithTolerant(influence));
            });
        }
    }

    /** Returns this solve without its bounds, or itself if that has no solution. */
    Solved unbounded() {
        try {
            return with(Solver.solve(solution.problem().with(Bounds.NONE), draft.engine(), null));
        } catch (Unsolved noWeights) {
            return this;
        }
    }

    /** Returns (Σωx − T)′γ over the soft columns: how far the gaps that they leave move the estimate. */
    private double biasOfSoftTargets(double[] influence) {
        double[] coefficients = regression().unpenalisedCoefficients(influence);
        double sum = 0;
        for (int column : solution.constraints().softColumns()) {
            sum += coefficients[column]
                    * (solution.audit().sums()[column] - solution.constraints().targets()[column]);
        }
        return sum;
    }

    /** Returns it as the API describes a solve. */
    public Step toStep() {
        return new Step(
                propensity,
                design.formula().toString(),
                entropyId,
                solution.iterations(),
                design.name(solution.multipliers()));
    }

    /** The residuals e = u − x′γ, which the caller may change, and γ in the user's units. */
    static final class Residuals {
        final double[] values;
        final double[] coefficients;

        Residuals(double[] values, double[] coefficients) {
            this.values = values;
            this.coefficients = coefficients;
        }
    }
}
