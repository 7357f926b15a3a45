package org.gec.core.internal.solver;

import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.gec.core.internal.table.Vectors;
import org.gec.core.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Solves a problem, proves that it has no solution, or gives up. */
public final class Solver {
    /** Ordinary problems take a handful. After this many it pays to ask whether there is a solution at all. */
    private static final int ITERATIONS_BEFORE_DOUBT = 5;

    private static final int ITERATIONS_BETWEEN_DOUBTS = 3;
    private static final double CONVERGING = 1e-4;
    private static final int ITERATIONS_BEFORE_PROGRAM = 40;

    /** A guided run goes on only while each few iterations cut its error by this factor. */
    private static final double GUIDED_PROGRESS = 4;

    private static final int MOST_QUICK_ITERATIONS = 80;
    private static final int MOST_ITERATIONS = 300;
    private static final int MOST_PINNINGS = 3;
    private static final int MOST_RESUMPTIONS = 20;

    /** The shares of the totals' rounding from arithmetic and from printing that are allowed in turn. */
    private static final double[][] ROUNDING_STAGES = {{0, 0}, {1.0 / 32, 0}, {1.0 / 4, 0}, {1, 0}, {1, 1.0 / 8}, {1, 1}
    };

    private final Problem problem;
    private final Workspace workspace;
    private final Engine engine;
    /** How many more times {@link Pinning} may be tried. */
    private int pinnings;

    private int spent;

    /** The multipliers that last showed, or nearly showed, that there are no weights. */
    private double @Nullable [] evidence;

    /** A solution that meets every test, but that the columns' last digits would move. */
    private @Nullable Solution lastResort;

    /** Whether the totals were refused for lying on an open end, which the proof tells only to ten digits. */
    private boolean onAnEdge;

    /** Where a search for a start ended, if anywhere, and the solution if that is it. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Beginning(
            double @Nullable [] point, @Nullable Solution solution) {}

    private Solver(Problem problem, Workspace workspace, Engine engine, int pinnings) {
        this.pinnings = pinnings;
        this.problem = problem;
        this.workspace = workspace;
        this.engine = engine;
    }

    /**
     * Returns weights that meet the constraints and have the optimum's form.
     *
     * @param warmStart λ of a similar problem with the same columns, in the user's units
     * @throws Unsolved if there are none, or none were found
     */
    public static Solution solve(Problem problem, Engine engine, double @Nullable [] warmStart) {
        return solve(problem, engine, warmStart, Optional::empty);
    }

    /** As {@link #solve(Problem, Engine, double[])}, for a replicate whose full sample may have a guide for it. */
    public static Solution solve(
            Problem problem, Engine engine, double @Nullable [] warmStart, Supplier<Optional<Guide>> ofWhole) {
        EqualRows cells = EqualRows.of(problem);
        Solution solution;
        if (cells != null) {
            solution = cells.expand(solveRows(cells.problem(), engine, warmStart, MOST_PINNINGS), engine.workers());
        } else {
            double[] frequencies = problem.allFrequencies();
            Guide guide = Guide.of(problem, frequencies, engine, ofWhole);
            Solution guided = guide == null ? null : solveGuided(problem, frequencies, engine, warmStart, guide);
            solution = guided != null ? guided : solveRows(problem, frequencies, engine, warmStart, MOST_PINNINGS);
        }
        Acceptance.requireSize(solution);
        return solution;
    }

    /** Returns the solution if a guide leads straight to it. Any difficulty, and every verdict, is left to the exact X′X. */
    private static @Nullable Solution solveGuided(
            Problem problem, double[] frequencies, Engine engine, double @Nullable [] warmStart, Guide guide) {
        Constraints constraints = problem.constraints();
        try (Workspace workspace = new Workspace(constraints, constraints.hardColumns(), frequencies, engine, guide)) {
            if (workspace.contradictedColumn() >= 0) {
                return null;
            }
            Solver solver = new Solver(problem, workspace, engine, 0);
            Beginning beginning = solver.begin(warmStart);
            if (beginning.solution != null) {
                return beginning.solution;
            }
            Newton newton = solver.start(beginning.point, false);
            Audit audit = newton.run(ITERATIONS_BEFORE_DOUBT);
            double before = 1;
            while (audit == null && newton.isMoving() && newton.error() < before / GUIDED_PROGRESS) {
                before = newton.error();
                audit = newton.run(newton.iterations() + ITERATIONS_BETWEEN_DOUBTS);
            }
            return audit == null ? null : solver.finished(newton, audit);
        } catch (Unsolved doubtful) {
            return null;
        }
    }

    static Solution solveRows(Problem problem, Engine engine, double @Nullable [] warmStart, int pinnings) {
        return solveRows(problem, problem.allFrequencies(), engine, warmStart, pinnings);
    }

    private static Solution solveRows(
            Problem problem, double[] frequencies, Engine engine, double @Nullable [] warmStart, int pinnings) {
        Constraints constraints = problem.constraints();
        try (Workspace workspace = new Workspace(constraints, constraints.hardColumns(), frequencies, engine)) {
            int contradicted = workspace.contradictedColumn();
            if (contradicted >= 0) {
                throw workspace.contradiction(contradicted);
            }
            if (Box.excludesALevel(problem, workspace)) {
                throw Unsolved.infeasible();
            }
            return new Solver(problem, workspace, engine, pinnings).solveAtBest(warmStart);
        }
    }

    private Solution solveAtBest(double @Nullable [] warmStart) {
        SecondOpinion opinion =
                pinnings > 0 && problem.rule().rowScales() == null && SecondOpinion.isAvailable(problem.constraints())
                        ? new SecondOpinion(problem, workspace, engine)
                        : null;
        Solution solution;
        try {
            solution = solveWithinRounding(warmStart);
        } catch (Unsolved verdict) {
            workspace.allowRounding(0, 0);
            if (lastResort == null) {
                Solution rescued = opinion != null && (verdict.isOpen() || onAnEdge) ? opinion.rescue(spent) : null;
                if (rescued == null) {
                    throw verdict;
                }
                return rescued;
            }
            solution = lastResort.fragile(true);
        }
        if (opinion == null || (!solution.isFragile() && Doubt.isPlain(solution, workspace))) {
            return solution;
        }
        boolean usedRounding = workspace.allowRounding(0, 0);
        return opinion.review(solution, solution.isFragile() || usedRounding);
    }

    /** Meets the totals as they are or, if rounding alone has put them out of reach, at the first stage that works. */
    private Solution solveWithinRounding(double @Nullable [] warmStart) {
        Unsolved verdict;
        try {
            return solve(warmStart, false);
        } catch (Unsolved first) {
            verdict = first;
        }
        boolean refuted = verdict.reason() == Unsolved.Reason.INFEASIBLE;
        if (refuted ? !workspace.allowRounding(1, 1) || isClearlyImpossible() : !verdict.isOpen()) {
            throw verdict;
        }
        for (boolean patient : new boolean[] {false, true}) {
            workspace.allowRounding(0, 0);
            for (double[] stage : ROUNDING_STAGES) {
                boolean warranted = stage[1] == 0 || !verdict.isOpen();
                try {
                    if (warranted && (workspace.allowRounding(stage[0], stage[1]) || (patient && stage[0] == 0))) {
                        return solve(null, patient);
                    }
                } catch (Unsolved again) {
                    verdict = again;
                }
            }
            if (!verdict.isOpen()) {
                break;
            }
        }
        throw verdict;
    }

    private boolean isClearlyImpossible() {
        Box box = Box.of(problem);
        return evidence != null && Proof.of(workspace, box, evidence).isClear(workspace, box);
    }

    /** Tries quick arithmetic, then exact: from where that ended, from the start, and along a path of totals. */
    private Solution solve(double @Nullable [] warmStart, boolean patient) {
        Beginning beginning = begin(warmStart);
        if (beginning.solution != null) {
            return beginning.solution;
        }
        Newton newton = start(beginning.point, false);
        Audit audit = newton.run(ITERATIONS_BEFORE_DOUBT);
        while (audit == null && newton.iterations() < ITERATIONS_BEFORE_PROGRAM && newton.isMoving()) {
            double before = newton.error();
            audit = newton.run(newton.iterations() + ITERATIONS_BETWEEN_DOUBTS);
            if (audit == null && newton.error() > Math.max(CONVERGING, before / 1.5)) {
                requireUnrefuted(newton);
            }
        }
        Feasibility feasibility = null;
        if (audit == null) {
            feasibility = requirePossible(newton);
            audit = persevere(newton, MOST_QUICK_ITERATIONS - newton.iterations());
        }
        Solution solution = finished(newton, audit);
        for (int attempt = 0; solution == null && attempt < 3; attempt++) {
            if (attempt > 0) {
                feasibility = feasibility == null ? requirePossible(newton) : feasibility;
                if (!feasibility.mayHaveRoom()) {
                    requireRoom();
                    if (!patient) {
                        break;
                    }
                }
            }
            spent += newton.iterations();
            newton = start(attempt == 0 ? newton.coefficients() : null, true);
            if (attempt == 2) {
                newton.followPath();
            } else if (attempt == 1 || patient) {
                newton.rememberSlopes();
            }
            solution = finished(newton, persevere(newton, attempt == 0 ? MOST_QUICK_ITERATIONS : MOST_ITERATIONS));
        }
        if (solution != null) {
            return solution;
        }
        String fault = newton.error() <= Audit.TOLERANCE
                ? "rounding leaves it in doubt whether the weights are the optimum"
                : "a total is still missed by a relative " + Numbers.rounded(newton.error(), 2, RoundingMode.UP);
        throw new Unsolved(Unsolved.Reason.GAVE_UP, "after " + (spent + newton.iterations()) + " iterations " + fault);
    }

    /** Begins at the given multipliers, or at a better start where one of the searches for it finds any. */
    private Beginning begin(double @Nullable [] warmStart) {
        // Stand-ins differ from one problem to the next, and a λ that is spread over their parts cancels.
        double[] first = warmStart != null && workspace.basis().standIns().isEmpty()
                ? problem.constraints().toInternalCoefficients(warmStart)
                : PostStratifiedStart.of(problem, workspace);
        Raking raking = Raking.of(problem, workspace);
        double[] raked =
                raking == null ? null : raking.from(first != null ? first : Start.coefficients(problem, workspace));
        if (raking == null || raked == null) {
            return new Beginning(first, null);
        }
        spent += raking.passes();
        return new Beginning(raked, raking.solutionAt(raked, engine.workers(), spent));
    }

    /** Where there are no weights λ runs off along a proof of that, which often saves the linear program. */
    private void requireUnrefuted(Newton newton) {
        double[] step = newton.lastStep().clone();
        for (int column : problem.constraints().softColumns()) {
            step[column] = 0;
        }
        evidence = step;
        if (isClearlyImpossible()) {
            throw Unsolved.infeasible();
        }
    }

    private Feasibility requirePossible(Newton newton) {
        requireUnrefuted(newton);
        Feasibility feasibility = Feasibility.quickly(workspace, Box.of(problem));
        if (feasibility.isImpossible()) {
            Proof proof = feasibility.proof();
            evidence = proof == null ? null : proof.multipliers;
            throw Unsolved.infeasible();
        }
        return feasibility;
    }

    /** Returns the solution that a run has reached or points to, if it passes every check. */
    private @Nullable Solution finished(Newton newton, @Nullable Audit audit) {
        if (audit == null) {
            return pinned(newton);
        }
        Extremes extremes = newton.extremes(problem);
        Solution solution = newton.solution(problem, audit, extremes, spent);
        boolean bindsWeakly = pinnings > 0
                && solution.binding().length > 0
                && (solution.leavesOutANumber() || workspace.bindsWeakly(newton.coefficients()));
        Solution pinned = bindsWeakly ? pinned(newton) : null;
        if (pinned != null) {
            return pinned;
        }
        if (!newton.keptForm(extremes)) {
            return null;
        }
        if (extremes.vanishes()) {
            requireRoom();
        }
        if (extremes.restsOnLastDigits(workspace, solution)) {
            lastResort = lastResort == null ? solution : lastResort;
            return null;
        }
        return solution;
    }

    /** Returns what {@link Pinning} finds from the end of a run, if it may still be tried. */
    private @Nullable Solution pinned(Newton newton) {
        if (pinnings <= 0) {
            return null;
        }
        pinnings--;
        return Pinning.solve(problem, workspace, newton.coefficients(), engine);
    }

    /** Refuses totals that force a weight onto an end of the entropy's domain that no weight may have. */
    private void requireRoom() {
        if (problem.rule().hasOpenEnd()
                && !Feasibility.quickly(workspace, Box.of(problem.with(Bounds.NONE)))
                        .mayHaveRoom()) {
            onAnEdge = true;
            throw Unsolved.infeasible();
        }
    }

    private Newton start(double @Nullable [] warm, boolean exact) {
        RowState rows = new RowState(problem, workspace, engine.workers().count(), exact);
        double[] sums = new double[workspace.gram().size()];
        if (warm == null || !rows.trial(warm, sums)) {
            double[] cold = Start.coefficients(problem, workspace);
            boolean equal = !exact
                    && problem.constraints().hasIntercept()
                    && problem.rule().isUniform()
                    && problem.frequencies() == null
                    && Vectors.largest(Arrays.copyOfRange(cold, 1, cold.length)) == 0;
            if (!(equal ? rows.equalTrial(cold[0], sums) : rows.trial(cold, sums))) {
                throw new Unsolved(
                        Unsolved.Reason.GAVE_UP, "the entropy gives no finite weights at the starting point");
            }
        }
        return new Newton(problem, workspace, engine.workers(), rows, sums);
    }

    private static @Nullable Audit persevere(Newton newton, int iterations) {
        int limit = newton.iterations() + iterations;
        for (int resumed = 0;
                resumed < MOST_RESUMPTIONS && !newton.isStuck() && newton.iterations() < limit;
                resumed++) {
            Audit audit = newton.run(limit);
            if (audit != null) {
                return audit;
            }
        }
        return null;
    }
}
