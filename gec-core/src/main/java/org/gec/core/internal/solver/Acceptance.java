package org.gec.core.internal.solver;

import java.util.Arrays;
import org.gec.core.internal.table.Vectors;

/** Judges audited weights by what the solver did not see to itself: columns dropped, stood in for, or allowed rounding. */
final class Acceptance {
    private static final double SIZE_ERROR = 1e-6;

    /** Ordinary columns are no more than so many times larger for being centred. */
    private static final double UNCENTRED = 10;

    private Acceptance() {}

    /**
     * Refuses weights of both signs that are so large that the audit's tolerance, a share of Σ|ω|, hides much of N.
     *
     * @throws Unsolved if they do not add up to it
     */
    static void requireSize(Solution solution) {
        Constraints constraints = solution.constraints();
        if (constraints.hasIntercept()
                && solution.audit().gap(0, constraints.size()) > SIZE_ERROR * constraints.size()) {
            throw new Unsolved(
                    Unsolved.Reason.GAVE_UP,
                    "the weights, of both signs, are so large that rounding loses their sum, the population size");
        }
    }

    /**
     * Returns whether they hold. A dropped column holds if it has the total that the others imply, and that differs from
     * its own by no more than the rounding of all those totals.
     *
     * @throws Unsolved if it differs by more
     */
    static boolean holds(Workspace workspace, Audit audit, double[] weights) {
        Constraints constraints = workspace.constraints();
        double[] targets = constraints.targets();
        double[] magnitudes = audit.magnitudes();
        for (int column : Indices.where(workspace.toleranced(), each -> each < constraints.columns())) {
            double allowed = 2 * Audit.TOLERANCE * audit.magnitude(column) + workspace.slack(column, magnitudes);
            if (!(audit.gap(column, targets[column]) <= allowed + 4 * Math.ulp(constraints.tolerance(column)))) {
                return false;
            }
        }
        int extended = constraints.columns();
        for (Basis.StandIn standIn : workspace.basis().standIns()) {
            Remainder remainder = standIn.remainder();
            int column = remainder.column;
            boolean dropped = Indices.has(workspace.basis().dropped(), column);
            double allowed = Audit.TOLERANCE * audit.magnitude(column)
                    + remainder.noise(magnitudes)
                    + workspace.slack(extended++, magnitudes) / standIn.scale();
            if (!dropped && !(audit.gap(column, targets[column]) <= allowed)) {
                return false;
            }
        }
        boolean holds = true;
        for (int column : workspace.basis().dropped()) {
            boolean missed = audit.error(column, targets[column]) > Audit.TOLERANCE;
            if (missed || !constraints.block(column).isIndicator()) {
                Remainder dependency = workspace.dependency(column);
                if (isContradicted(constraints, dependency, audit, weights)) {
                    throw workspace.contradiction(column);
                }
                double allowed = Audit.TOLERANCE / 2 * audit.magnitude(column) + dependency.noise(magnitudes);
                holds &= !missed
                        || audit.gap(column, targets[column] - dependency.total)
                                <= allowed + inherited(workspace, dependency, magnitudes);
            }
        }
        return holds;
    }

    private static boolean isContradicted(
            Constraints constraints, Remainder dependency, Audit audit, double[] weights) {
        int column = dependency.column;
        double excess = Math.abs(dependency.total)
                - 2 * dependency.noise(audit.magnitudes())
                - dependency.printing(audit.magnitudes());
        if (excess <= 0) {
            return false;
        }
        // Centring inflates the size of a column that is 0 in the heavy rows.
        double[] values = constraints.block(column).columns().values();
        double size = values == null || constraints.offset(column) == 0
                ? audit.magnitude(column)
                : Math.min(audit.magnitude(column), UNCENTRED * constraints.scale(column) * magnitude(values, weights));
        return excess > Audit.TOLERANCE * size + magnitude(dependency.values, weights);
    }

    private static double magnitude(double[] values, double[] weights) {
        return Vectors.sum(
                Arrays.stream(Vectors.times(values, weights)).map(Math::abs).toArray());
    }

    /** Returns how much of the rounding that the active columns were allowed may reach a dropped one. */
    private static double inherited(Workspace workspace, Remainder dependency, double[] magnitudes) {
        double inherited = 0;
        for (int column : workspace.basis().active()) {
            inherited += Math.abs(dependency.combination[workspace.original(column)])
                    * workspace.slack(column, magnitudes)
                    / workspace.stretch(column);
        }
        return inherited;
    }

    /** Returns Σωx and Σ|ωx| of a stand-in. */
    static double[] sums(Basis.StandIn standIn, double[] weights) {
        double[] terms = Vectors.times(standIn.remainder().values, weights);
        double sum = Vectors.sum(terms);
        for (int row = 0; row < terms.length; row++) {
            terms[row] = Math.abs(terms[row]);
        }
        return new double[] {standIn.scale() * sum, standIn.scale() * Vectors.sum(terms)};
    }
}
