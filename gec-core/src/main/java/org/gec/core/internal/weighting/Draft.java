package org.gec.core.internal.weighting;

import java.util.List;
import java.util.Optional;
import org.gec.core.internal.diagnosis.Diagnosis;
import org.gec.core.internal.diagnosis.EmptyLevels;
import org.gec.core.internal.diagnosis.Remedies;
import org.gec.core.internal.model.Design;
import org.gec.core.internal.plan.Spec;
import org.gec.core.internal.solver.Bounds;
import org.gec.core.internal.solver.Engine;
import org.gec.core.internal.solver.Problem;
import org.gec.core.internal.solver.Solver;
import org.gec.core.internal.solver.Unsolved;
import org.jspecify.annotations.Nullable;

/**
 * A solve before it is made.
 *
 * @param source where its totals came from
 * @param derived its debiasing constraints, and then those on a learner's predictions
 * @param equations null unless propensities were fitted by other equations, whose totals the problem then has
 * @param entropyId the id of the entropy or, for a propensity model, of the link
 */
record Draft(
        Design design,
        Problem problem,
        TargetSource source,
        List<DerivedColumn> derived,
        @Nullable PropensityEquations equations,
        boolean propensity,
        String entropyId,
        Engine engine) {
    /** Solves it for the full sample, and explains a failure to the user. */
    Solved solveOrExplain(Spec spec) {
        Remedies remedies = spec.remedies(design.formula(), propensity);
        EmptyLevels.check(design.parts(), remedies);
        Draft eased = CommonTolerance.applied(this, spec);
        try {
            return eased.solve();
        } catch (Unsolved verdict) {
            throw new Diagnosis(eased.design, eased.problem, entropyId, remedies, engine).explain(verdict);
        }
    }

    /** Solves it, or throws the solver's bare verdict. */
    Solved solve() {
        return new Solved(this, Solver.solve(problem, engine, null));
    }

    /** Solves a variant of a finished solve, with its cap and tolerance. Its multipliers are the start if the terms are the same. */
    Solved solveLike(Solved whole, Spec spec) {
        double cap = whole.solution.problem().rule().bounds().get(Bounds.Limit.MAX_WEIGHT);
        Draft eased = CommonTolerance.at(whole.design.toleranceSd(), this, spec);
        Problem capped = eased.problem.with(problem.rule().bounds().with(Bounds.Limit.MAX_WEIGHT, cap));
        double[] start = design.formula().equals(whole.design.formula()) && whole.canStart(this)
                ? whole.solution.multipliers()
                : null;
        return new Solved(eased, Solver.solve(capped, engine, start, start == null ? Optional::empty : whole.guide));
    }

    /** Returns this solve with other offsets. */
    Draft withOffsets(double[] offsets) {
        Problem moved = new Problem(
                problem.constraints(),
                problem.rule().withOffsets(offsets),
                problem.frequencies(),
                problem.softPenalty());
        return new Draft(design, moved, source, derived, equations, propensity, entropyId, engine);
    }

    /** Returns this solve with another design on the same rows. */
    Draft with(Design other) {
        return new Draft(
                other, problem.with(other.constraints()), source, derived, equations, propensity, entropyId, engine);
    }
}
