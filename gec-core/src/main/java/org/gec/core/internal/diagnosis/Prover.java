package org.gec.core.internal.diagnosis;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.gec.api.backend.DesignMatrix;
import org.gec.core.internal.solver.Box;
import org.gec.core.internal.solver.Constraints;
import org.gec.core.internal.solver.Engine;
import org.gec.core.internal.solver.Feasibility;
import org.gec.core.internal.solver.Problem;
import org.gec.core.internal.solver.Workspace;

/** Asks whether parts of a problem could be met, within a budget that keeps a refusal quick on large files. */
final class Prover {
    /** In rough nanoseconds, counted from the shape so that the answer is the same on every machine. */
    private static final double BUDGET = 2e10;

    private final Problem problem;
    private final Engine engine;
    private final int[] hard;
    private boolean nearEdgeFails;
    private int remaining;

    Prover(Problem problem, Engine engine) {
        this.problem = problem;
        this.engine = engine;
        hard = problem.constraints().hardColumns();
        DesignMatrix matrix = problem.constraints().matrix();
        double width = matrix.codedTerms().size() + matrix.numericColumns().size();
        double iteration = matrix.rows() * (100 + 6 * width + width * width / 20) + Math.pow(matrix.columns(), 3) / 10;
        remaining = (int) Math.max(4, Math.min(2000, BUDGET / (20 * iteration)));
    }

    Problem problem() {
        return problem;
    }

    Engine engine() {
        return engine;
    }

    /** Counts totals within a hair of the edge as out of reach, if nothing stronger holds of the whole problem. */
    void calibrateTo(Box box) {
        nearEdgeFails = decide(box, column -> true).mayHaveRoom();
    }

    /** Decides for the intercept and the hard columns that pass the test. */
    Feasibility decide(Box box, IntPredicate included) {
        Constraints constraints = problem.constraints();
        int[] columns = Arrays.stream(hard)
                .filter(column -> (column == 0 && constraints.hasIntercept()) || included.test(column))
                .toArray();
        remaining--;
        try (Workspace workspace = new Workspace(constraints, columns, problem.allFrequencies(), engine)) {
            return Feasibility.of(workspace, box);
        }
    }

    boolean fails(Box box, IntPredicate included) {
        Feasibility verdict = decide(box, included);
        return nearEdgeFails ? verdict.isNearEdge() : !verdict.mayHaveRoom();
    }

    boolean hasBudget() {
        return remaining > 0;
    }
}
