package org.gec.core.internal.solver;

import org.gec.api.Entropy;
import org.jspecify.annotations.Nullable;

/**
 * A start at which one margin already holds. Where a sample has far too few of some levels, a Newton step from equal weights
 * overshoots, and two or three more Hessians are spent on coming back. The weights that meet one margin are known without a pass.
 */
final class PostStratifiedStart {
    /** A pass over fewer rows than this costs too little to be worth saving. */
    private static final int LEAST_ROWS = 1000;

    /** While the slopes' logarithms differ by less on average, X′X is as good as the Hessian that this start would need. */
    private static final double LEAST_UNEVENNESS = 0.3;

    private PostStratifiedStart() {}

    /** Returns internal coefficients that meet the margin which is furthest from equal weights, or null if none is far. */
    static double @Nullable [] of(Problem problem, Workspace workspace) {
        Constraints constraints = problem.constraints();
        if (constraints.rows() < LEAST_ROWS
                || !constraints.hasIntercept()
                || constraints.households() != null
                || !problem.rule().isUniform()
                || problem.rule().bounds().any()
                || workspace.toleranced().length > 0) {
            return null;
        }
        Entropy entropy = problem.rule().entropy();
        double typicalSlope = Start.typicalSlope(problem, workspace.typicalWeight());
        double[] best = null;
        double most = LEAST_UNEVENNESS;
        for (int b = 1; b < constraints.blocks().size(); b++) {
            Block block = constraints.blocks().get(b);
            if (block.kind() != Block.Kind.HARD) {
                return null;
            }
            if (!block.isIndicator()) {
                continue;
            }
            double[] duals = new double[workspace.gram().size()];
            double unevenness = 0;
            for (int level = 0; level < block.width(); level++) {
                int column = constraints.firstColumn(b) + level;
                double count = workspace.gram().diagonal(column);
                double weight = block.targets()[level] / count;
                if (!entropy.weightDomain().contains(weight)) {
                    return null;
                }
                duals[column] = entropy.dual(weight);
                unevenness += count
                        / workspace.units()
                        * Math.abs(Math.log(entropy.weightSlope(duals[column]) / typicalSlope));
            }
            if (unevenness > most) {
                most = unevenness;
                best = duals;
            }
        }
        // The same duals, in terms of the active columns alone.
        return best == null ? null : workspace.factor().solve(workspace.gram().times(best));
    }
}
