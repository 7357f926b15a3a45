package org.gec.core.internal.solver;

import java.util.Arrays;
import java.util.List;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.Kernel;
import org.gec.core.internal.kernel.RoughProducts;
import org.gec.core.internal.kernel.SymmetricMatrix;
import org.gec.core.internal.table.Vectors;
import org.jspecify.annotations.Nullable;

/** The columns and some stand-ins, with their unweighted cross-product factored in one order. */
final class Span implements AutoCloseable {
    /** A numeric column that keeps less than this share of its squared length is checked against the rows. */
    private static final double SUSPECT_PIVOT = 1e-5;

    /** Lower for a number within levels, whose stand-ins would each take a full column of memory. */
    private static final double SUSPECT_CROSSED_PIVOT = 1e-8;

    private static final double INDICATOR_ROUNDING = 1e-13;
    private static final int MOST_REFINEMENTS = 6;

    private final Constraints constraints;
    private final double[] frequencies;
    private final double units;

    /** The pivot that may be nothing but the rounding of a column whose mean dwarfs its spread. */
    private final double offsetRounding;

    private final Basis extension;
    final DesignMatrix matrix;
    final Kernel kernel;

    private final boolean guided;

    /** X′X, or a guide's likeness of it. */
    final SymmetricMatrix gram;

    final Cholesky factor;

    /** A column's remainder, with its root mean square and how many times it exceeds its rounding error. */
    record Examined(int column, Remainder remainder, double size, double signal) {
        boolean isDependent() {
            return !(signal > 1);
        }
    }

    Span(
            Constraints constraints,
            List<Basis.StandIn> standIns,
            int[] order,
            double[] frequencies,
            Engine engine,
            @Nullable Guide guide) {
        guided = guide != null;
        this.constraints = constraints;
        this.frequencies = frequencies;
        units = Vectors.sum(frequencies);
        extension = new Basis(order, new int[0], standIns);
        matrix = guide != null ? guide.inPlaceOf(constraints.matrix()) : extension.extend(constraints.matrix());
        kernel = engine.prepare(matrix, constraints.households());
        gram = guide != null ? guide.product : SymmetricMatrix.crossProduct(kernel, matrix.columns(), frequencies);
        double offset = 0;
        for (int column = 0; column < constraints.columns(); column++) {
            offset = Math.max(offset, constraints.isConstant(column) ? 0 : constraints.offset(column));
        }
        offsetRounding = units * Math.pow(Remainder.ROUNDING * offset, 2) / SUSPECT_PIVOT;
        factor = guide != null ? guide.factor : factor(order);
    }

    /** Returns Σqxx′. Under a guide it only steers, and so may be rough. */
    SymmetricMatrix crossProduct(double[] rowWeights) {
        return guided && RoughProducts.suit(matrix) && kernel instanceof RoughProducts rough
                ? rough.roughCrossProduct(rowWeights)
                : SymmetricMatrix.crossProduct(kernel, gram.size(), rowWeights);
    }

    /** Factors these columns, skipping each that may depend on the earlier ones. */
    Cholesky factor(int[] order) {
        return new Cholesky(gram, order.clone(), this::leastPivot);
    }

    /** Returns whether each of these columns keeps enough of its length, as indicators alone do if they keep any. */
    boolean isClearlyIndependent(int[] order) {
        return Arrays.stream(order)
                        .allMatch(column -> constraints.block(original(column)).isIndicator())
                || new Cholesky(gram, order, column -> SUSPECT_PIVOT * gram.diagonal(column)).isComplete();
    }

    // Indicators are dependent exactly or not at all, so only rounding needs allowing for.
    private double leastPivot(int column) {
        Block block = constraints.block(original(column));
        if (block.isIndicator()) {
            return INDICATOR_ROUNDING * units + 1e-11 * gram.diagonal(column);
        }
        boolean crossed = column < constraints.columns() && block.columns().codes() != null;
        return (crossed ? SUSPECT_CROSSED_PIVOT : SUSPECT_PIVOT) * gram.diagonal(column)
                + (column < constraints.columns() ? offsetRounding : 0);
    }

    /** Returns the user's column that this one is or stands in for. */
    int original(int column) {
        return column < constraints.columns()
                ? column
                : extension.standIns().get(column - constraints.columns()).remainder().column;
    }

    /** Returns whether the kept columns leave so little of this one that it must be examined. */
    boolean isSuspect(int column) {
        double[] row = gramRow(column);
        return !(gram.diagonal(column) - Vectors.dot(row, factor.solve(row)) > leastPivot(column));
    }

    /** Returns a row of X′X, which is 0 for a constant column. */
    double[] gramRow(int column) {
        double[] row = new double[gram.size()];
        if (column >= constraints.columns() || !constraints.isConstant(column)) {
            Arrays.setAll(row, k -> gram.get(column, k));
        }
        return row;
    }

    /**
     * Regresses a column that was not kept on others that were, and judges what is left by the rows themselves.
     *
     * @param end the column before which those others come; −1 for all
     */
    Examined examine(int column, int end) {
        int original = original(column);
        double[] extended = Vectors.scaled(-1, factor.solveBefore(end, gramRow(column)));
        extended[column] = 1;
        double[] combination = extension.foldCoefficients(extended);
        combination = Vectors.scaled(1 / combination[original], combination);
        double[] residuals = new double[frequencies.length];
        // The normal equations square the condition number; refinement wins those digits back.
        for (int round = 0; ; round++) {
            Remainder remainder = new Remainder(constraints, original, combination.clone());
            if (constraints.isConstant(original)) {
                return new Examined(column, remainder, 0, 0);
            }
            double[] correction = Vectors.scaled(-1, factor.solveBefore(end, sums(remainder.values)));
            kernel.multiply(correction, residuals);
            Vectors.addScaled(residuals, 1, remainder.values);
            double size = rootMeanSquare(residuals);
            double signal = remainder.signal(residuals, frequencies, rootMeanSquare(original));
            boolean dependent = !(signal > 1);
            double unrefined = rootMeanSquare(remainder.values);
            double enough = dependent ? Remainder.ROUNDING * rootMeanSquare(original) : 0;
            if (unrefined <= 1.01 * size + enough || round == (dependent ? 1 : MOST_REFINEMENTS)) {
                return new Examined(column, remainder, size, signal);
            }
            Vectors.addScaled(combination, 1, extension.foldCoefficients(correction));
        }
    }

    /** Returns X′v over the units. */
    double[] sums(double[] values) {
        double[] sums = new double[gram.size()];
        kernel.multiplyTransposed(Vectors.times(frequencies, values), sums);
        return sums;
    }

    double rootMeanSquare(int column) {
        return Math.sqrt(gram.diagonal(column) / units);
    }

    private double rootMeanSquare(double[] values) {
        return Math.sqrt(Vectors.dot(Vectors.times(frequencies, values), values) / units);
    }

    double units() {
        return units;
    }

    @Override
    public void close() {
        kernel.close();
    }
}
