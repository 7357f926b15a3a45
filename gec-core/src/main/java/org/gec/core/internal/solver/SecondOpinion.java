package org.gec.core.internal.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gec.api.Interval;
import org.gec.core.internal.table.Vectors;
import org.jspecify.annotations.Nullable;

/** Solves a small problem again along the {@link CentralPath}, where Newton's method gave up or may be off. */
final class SecondOpinion {
    /** In multiplications per iteration; it keeps a second opinion to about a second. */
    private static final double AFFORDABLE = 2e6;

    /** A total that was rounded once is off by no more than so many times 2.2e-16 of its Σ|ωx|. */
    private static final double ONE_ROUNDING = 0.5;

    /** A dropped column takes part if its total disagrees by no more than so many of those. */
    private static final double AGREEMENT = 4;

    /** A weight that the slacks moved by this share of its distance from an open end was forced onto it. */
    private static final double FORCED = 1e-3;

    private final Problem problem;
    private final Constraints constraints;
    private final Workspace workspace;
    private final Engine engine;

    /** A solution, and the most that the last digits of the totals and of g(ω) moved one of its weights. */
    private record Opinion(Solution solution, double roundingShift) {}

    SecondOpinion(Problem problem, Workspace workspace, Engine engine) {
        this.problem = problem;
        this.workspace = workspace;
        this.engine = engine;
        constraints = problem.constraints();
    }

    /** Returns whether the problem is small enough, and has no penalty, under which no total need be met. */
    static boolean isAvailable(Constraints constraints) {
        return constraints.rows() * Math.pow(constraints.columns(), 2) <= AFFORDABLE
                && constraints.softColumns().length == 0;
    }

    /** Returns the path's solution, if it has one, after so many iterations in vain. */
    @Nullable
    Solution rescue(int spent) {
        double[] magnitudes = workspace.typicalMagnitudes();
        Opinion opinion = solve(magnitudes, ONE_ROUNDING, spent);
        opinion = opinion != null ? opinion : solve(magnitudes, Remainder.ROUNDING / Math.ulp(1.0), spent);
        return opinion == null ? null : opinion.solution;
    }

    /** Returns Newton's solution, unless it is in doubt and the path's differs by more than rounding explains. */
    Solution review(Solution first, boolean suspect) {
        double[] magnitudes = first.audit().magnitudes();
        Opinion second = suspect || Doubt.hangsOver(first, workspace, agreeing(magnitudes))
                ? solve(magnitudes, ONE_ROUNDING, first.iterations())
                : null;
        if (second == null) {
            return first;
        }
        double[] weights = second.solution.weights();
        double common = 1e-9 * Vectors.largest(weights) + 3 * second.roundingShift;
        boolean differs = second.solution.missedByRounding().length < first.missedByRounding().length
                || missedTotals(second.solution) < missedTotals(first);
        for (int row = 0; row < weights.length; row++) {
            differs |= Math.abs(first.weights()[row] - weights[row]) > 1e-7 * Math.abs(weights[row]) + common;
        }
        return differs ? second.solution : first;
    }

    /** Counts the totals that are missed at all, as a small one may be by the rounding of large ones that it nearly depends on. */
    private int missedTotals(Solution solution) {
        return solution.missed(constraints.hardColumns(), Audit.TOLERANCE).length;
    }

    /** Returns the most that the last digit of g(ω), which the path has in double precision alone, moves a weight. */
    private static double lastDigitShift(double[] slopes, double[] duals) {
        return IntStream.range(0, slopes.length)
                .mapToDouble(row -> slopes[row] * Math.ulp(duals[row]))
                .max()
                .orElse(0);
    }

    /** Returns the dropped numbers whose totals agree. Such a one may have more digits than those that imply it. */
    private int[] agreeing(double[] magnitudes) {
        return Indices.where(
                workspace.basis().dropped(),
                column -> constraints.block(column).kind() == Block.Kind.HARD
                        && !constraints.block(column).isIndicator()
                        && !constraints.isConstant(column)
                        && disagreement(column, magnitudes) <= AGREEMENT);
    }

    private double disagreement(int column, double[] magnitudes) {
        Remainder dependency = workspace.dependency(column);
        double lastDigit = dependency.noise(magnitudes) / Remainder.ROUNDING * Math.ulp(1.0);
        return Math.abs(dependency.total) / (lastDigit + Double.MIN_NORMAL);
    }

    private @Nullable Opinion solve(double[] magnitudes, double leastDigits, int spent) {
        int[] agreeing = agreeing(magnitudes);
        int[] columns = Indices.where(
                constraints.hardColumns(),
                column -> !Indices.has(workspace.basis().dropped(), column) || Indices.has(agreeing, column));
        double lastDigits = Arrays.stream(agreeing)
                .mapToDouble(column -> 2 * disagreement(column, magnitudes))
                .reduce(leastDigits, Math::max);
        double[] frequencies = problem.allFrequencies();
        int[] rows = Indices.where(Indices.upTo(frequencies.length), row -> frequencies[row] > 0);
        CentralPath path = new CentralPath(problem, columns, rows, workspace.typicalWeight(), lastDigits);
        if (!path.follow()) {
            return null;
        }
        double[] duals = duals(path, rows);
        Solution solution = solution(path, columns, rows, duals, spent);
        double[] roundingShift = path.roundingShift();
        boolean holds = solution.missed(columns, Audit.TOLERANCE).length == 0
                && hasRoom(path, rows, roundingShift)
                && Acceptance.holds(workspace, solution.audit(), solution.weights());
        return holds
                ? new Opinion(solution, Vectors.largest(roundingShift) + lastDigitShift(solution.slopes(), duals))
                : null;
    }

    /** Returns whether every weight is off the entropy's open ends, and not just thanks to the slacks. */
    private boolean hasRoom(CentralPath path, int[] rows, double[] roundingShift) {
        WeightRule rule = problem.rule();
        Interval domain = rule.entropy().weightDomain();
        double[] frequencies = problem.allFrequencies();
        double near = Extremes.VANISHING * path.meanWeight();
        int[] held = path.ends();
        for (double end : new double[] {domain.lower(), domain.upper()}) {
            boolean open = Double.isFinite(end) && !rule.reaches(end);
            for (int i = 0; i < rows.length && open; i++) {
                double room = Math.abs(path.weight(i) - frequencies[rows[i]] * rule.scale(rows[i]) * end);
                if (room <= near && (held[i] != 0 || FORCED * room <= Math.abs(roundingShift[i]))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns each row's o + x′λ, or its o alone if it is not among these rows of the path. */
    private double[] duals(CentralPath path, int[] rows) {
        double[] offsets = problem.rule().offsets();
        double[] duals = offsets == null ? new double[constraints.rows()] : offsets.clone();
        double[] predictors = path.predictors();
        for (int i = 0; i < rows.length; i++) {
            duals[rows[i]] += predictors[i];
        }
        return duals;
    }

    private Solution solution(CentralPath path, int[] columns, int[] rows, double[] duals, int spent) {
        Box box = Box.of(problem);
        double[] weights = new double[constraints.rows()];
        double[] slopes = new double[weights.length];
        int[] ends = path.ends();
        for (int i = 0; i < rows.length; i++) {
            int row = rows[i];
            double weight = ends[i] == 0 ? path.weight(i) : -ends[i] * Double.POSITIVE_INFINITY;
            weights[row] = Math.max(box.lower[row], Math.min(box.upper[row], weight));
            slopes[row] = ends[i] == 0 ? 1 / path.bend(i) : 0;
        }
        double[] multipliers = new double[constraints.columns()];
        for (int j = 0; j < columns.length; j++) {
            boolean idle = constraints.tolerance(columns[j]) > 0 && !path.binds(j);
            multipliers[columns[j]] = idle ? 0 : path.multipliers()[j];
        }
        int[] binding = Indices.where(workspace.toleranced(), column -> multipliers[workspace.original(column)] != 0);
        return new Solution(
                problem,
                workspace.basisWith(binding),
                multipliers,
                weights,
                slopes,
                Extremes.of(problem, weights, slopes, duals, engine.workers()).vanishes(),
                new double[workspace.gram().size()],
                Arrays.stream(binding).map(workspace::original).toArray(),
                new Audit(constraints, weights, engine.workers()),
                spent + path.iterations());
    }
}
