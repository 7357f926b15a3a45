package org.gec.core.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.gec.api.backend.Workers;
import org.gec.core.Balance;
import org.gec.core.WeightSummary;
import org.gec.core.internal.model.EncodedTerm;
import org.gec.core.internal.solver.Audit;
import org.gec.core.internal.solver.Block;
import org.gec.core.internal.solver.Bounds;
import org.gec.core.internal.solver.Constraints;
import org.gec.core.internal.solver.Solution;
import org.gec.core.internal.solver.Vectors;

/** The tables that describe a set of weights. */
final class Summaries {
    private Summaries() {}

    /** Returns Kish's (Σω)²/Σω². */
    static double effectiveSize(double[] weights) {
        double sum = Vectors.sum(weights);
        return sum * sum / Vectors.dot(weights, weights);
    }

    static WeightSummary weights(Weighting weighting) {
        double[] weights = weighting.weights();
        Bounds bounds = weighting.last == null
                ? Bounds.NONE
                : weighting.last.solution.problem().rule().bounds();
        boolean bounded = bounds.any();
        double least = weights[0];
        double greatest = weights[0];
        int negative = 0;
        int atBound = 0;
        for (int row = 0; row < weights.length; row++) {
            least = Math.min(least, weights[row]);
            greatest = Math.max(greatest, weights[row]);
            negative += weights[row] < 0 ? 1 : 0;
            atBound += bounded && (weights[row] <= bounds.lower(row) || weights[row] >= bounds.upper(row)) ? 1 : 0;
        }
        double effective = effectiveSize(weights);
        return new WeightSummary(
                weights.length,
                Vectors.sum(weights),
                least,
                greatest,
                effective,
                weights.length / effective,
                negative,
                atBound);
    }

    static List<Balance> balance(Weighting weighting, Workers workers) {
        if (weighting.last == null) {
            return List.of();
        }
        Solution solution = weighting.last.solution;
        Constraints constraints = solution.constraints();
        double size = Vectors.sum(solution.weights());
        double[] base = weighting.base != null ? weighting.base : Vectors.filled(constraints.rows(), 1);
        double[] before = constraints.toUserSums(
                new Audit(constraints, Vectors.scaled(size / Vectors.sum(base), base), workers).sums());
        double[] after = constraints.toUserSums(solution.audit().sums());
        Set<Integer> dropped = Arrays.stream(solution.basis().dropped()).boxed().collect(Collectors.toSet());
        List<Balance> rows = new ArrayList<>();
        for (int b = 0; b < constraints.blocks().size(); b++) {
            Block block = constraints.blocks().get(b);
            int first = constraints.firstColumn(b);
            if (block.kind() == Block.Kind.DEBIASING && dropped.contains(first)) {
                continue;
            }
            boolean soft = block.kind() == Block.Kind.SOFT;
            double[] deviations = standardDeviations(block, constraints.rows());
            for (int level = 0; level < block.width(); level++) {
                int column = first + level;
                double target = block.targets()[level];
                double unit = deviations[level] > 0 ? size * deviations[level] : Double.POSITIVE_INFINITY;
                rows.add(new Balance(
                        block.name(),
                        block.columns().labels().get(level),
                        target,
                        before[column],
                        after[column],
                        solution.audit().error(column, constraints.targets()[column]),
                        (before[column] - target) / unit,
                        (after[column] - target) / unit,
                        soft));
            }
            if (block.columns() instanceof EncodedTerm encoded) {
                weighting.targets.unsampled(encoded).forEach((level, target) -> {
                    // With no respondents there is no spread in the sample, so the population's stands in.
                    double share = Math.min(0.5, Math.abs(target) / size);
                    double gap = -Math.sqrt(share / (1 - share));
                    rows.add(new Balance(block.name(), level, target, 0, 0, 1, gap, gap, soft));
                });
            }
        }
        return List.copyOf(rows);
    }

    private static double[] standardDeviations(Block block, int rows) {
        double[] values = block.columns().values();
        int[] codes = block.columns().codes();
        double[] sums = Arrays.stream(block.columns().counts()).asDoubleStream().toArray();
        double[] squares = sums.clone();
        if (values != null) {
            double origin = codes == null ? values[0] : 0;
            Arrays.fill(sums, 0);
            Arrays.fill(squares, 0);
            for (int row = 0; row < rows; row++) {
                int level = codes == null ? 0 : codes[row];
                sums[level] += values[row] - origin;
                squares[level] += (values[row] - origin) * (values[row] - origin);
            }
        }
        double[] deviations = new double[sums.length];
        Arrays.setAll(
                deviations, level -> Math.sqrt(Math.max(0, squares[level] / rows - Math.pow(sums[level] / rows, 2))));
        return deviations;
    }
}
