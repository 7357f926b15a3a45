package org.gec.core.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.gec.api.backend.CodedTerm;
import org.gec.api.backend.Workers;
import org.gec.core.internal.table.ColumnData;
import org.gec.core.internal.table.Groups;
import org.gec.core.internal.table.Spread;
import org.gec.core.internal.table.TermColumns;
import org.gec.core.internal.table.Vectors;
import org.jspecify.annotations.Nullable;

/** A problem whose equal rows are solved as one cell each. */
final class EqualRows {
    private final Problem original;
    private final Groups cells;
    private final double[] cellFrequencies;

    private EqualRows(Problem original, Groups cells) {
        this.original = original;
        this.cells = cells;
        double[] frequencies = original.frequencies();
        cellFrequencies = frequencies == null
                ? Arrays.stream(cells.sizes()).asDoubleStream().toArray()
                : cells.sums(frequencies);
    }

    /** Returns the cells, or null unless all terms are categorical and the cells are sure to be far fewer than the rows. */
    static @Nullable EqualRows of(Problem problem) {
        Constraints constraints = problem.constraints();
        if (!problem.rule().isUniform() || constraints.households() != null) {
            return null;
        }
        double possible = 1;
        for (Block block : constraints.blocks()) {
            possible *= block.isIndicator() ? block.width() : Double.POSITIVE_INFINITY;
        }
        if (possible > constraints.rows() / 2.0) {
            return null;
        }
        List<CodedTerm> terms = constraints.matrix().codedTerms();
        return new EqualRows(
                problem,
                Groups.of(
                        constraints.rows(),
                        terms.stream().map(CodedTerm::codes).toList(),
                        terms.stream().mapToInt(CodedTerm::levels).toArray()));
    }

    /** Returns the problem with one row per cell. */
    Problem problem() {
        List<Block> blocks = new ArrayList<>();
        for (Block block : original.constraints().blocks()) {
            blocks.add(block.on(new CellColumns(block.columns(), cells)));
        }
        return new Problem(
                new Constraints(cells.count(), blocks, null), original.rule(), cellFrequencies, original.softPenalty());
    }

    /** Returns the cells' solution for the rows, audited again as the weights that users will get. */
    Solution expand(Solution solved, Workers workers) {
        double[] weights = share(solved.weights());
        Bounds bounds = original.rule().bounds();
        if (bounds.any() && original.frequencies() == null) {
            // Multiplying by a cell's size and dividing again may move a clipped weight by one digit.
            double lower = bounds.lower(0);
            double upper = bounds.upper(0);
            Arrays.setAll(weights, row -> snap(snap(weights[row], lower), upper));
        }
        return new Solution(
                        original,
                        solved.basis(),
                        solved.multipliers(),
                        weights,
                        share(solved.slopes()),
                        solved.hasVanishingWeights(),
                        solved.ridge(),
                        solved.binding(),
                        new Audit(original.constraints(), weights, workers),
                        solved.iterations())
                .fragile(solved.isFragile());
    }

    private static double snap(double weight, double bound) {
        return Math.abs(weight - bound) <= 2 * Math.ulp(weight) ? bound : weight;
    }

    private double[] share(double[] cellValues) {
        double[] perUnit = new double[cellValues.length];
        Arrays.setAll(perUnit, cell -> cellFrequencies[cell] == 0 ? 0 : cellValues[cell] / cellFrequencies[cell]);
        double[] values = ColumnData.gather(perUnit, cells.codes());
        double[] frequencies = original.frequencies();
        return frequencies == null ? values : Vectors.times(values, frequencies);
    }

    private record CellColumns(TermColumns rows, Groups cells) implements TermColumns {
        @Override
        public List<String> labels() {
            return rows.labels();
        }

        @Override
        public int[] codes() {
            return ColumnData.gather(Objects.requireNonNull(rows.codes()), cells.firstRows());
        }

        @Override
        public double @Nullable [] values() {
            return null;
        }

        @Override
        public int[] counts() {
            return rows.counts();
        }

        @Override
        public Spread spread() {
            return rows.spread();
        }
    }
}
