package org.gec.core.internal.solver;

import java.util.Arrays;

/**
 * A few constraints in 32 digits and the user's units, each with one more row that stands for its slack. It solves the normal
 * equations by Gram and Schmidt, and so needs no decision on which columns depend on each other.
 */
final class PreciseColumns {
    /** Gives a column of zeros a pivot. */
    private static final double LEAST_SLACK = 1e-100;

    private final int rows;
    private final double[] targets;
    private final double[] tolerances;
    private final ExactSums[] columns;

    /** Takes these columns of the constraints, on these rows. */
    PreciseColumns(Constraints constraints, int[] chosen, int[] chosenRows) {
        rows = chosenRows.length;
        columns = new ExactSums[chosen.length];
        targets = new double[chosen.length];
        tolerances = new double[chosen.length];
        for (int j = 0; j < chosen.length; j++) {
            targets[j] = constraints.block(chosen[j]).targets()[constraints.level(chosen[j])];
            tolerances[j] = constraints.tolerance(chosen[j]) / constraints.scale(chosen[j]);
            double[] user = new double[constraints.columns()];
            user[chosen[j]] = 1;
            ExactSums values = ExactSums.ofRows(
                    constraints.matrix(),
                    constraints.households(),
                    new ExactSums(constraints.toInternalCoefficients(user)));
            columns[j] = new ExactSums(rows + chosen.length);
            for (int row = 0; row < rows; row++) {
                columns[j].addProduct(row, 1, values, chosenRows[row]);
            }
        }
    }

    /** Makes each slack as wide as its tolerance plus a share of Σ|ωx|, and returns how far the sums then fall short. */
    ExactSums missed(ExactSums point, double share) {
        for (int j = 0; j < columns.length; j++) {
            columns[j].high[rows + j] = tolerances[j] + share * magnitude(j, point.high) + LEAST_SLACK;
        }
        return sums(point).times(-1).plus(targets);
    }

    /** Returns Σ|vx| of a column, without its slack. */
    double magnitude(int column, double[] values) {
        double sum = 0;
        for (int row = 0; row < rows; row++) {
            sum += Math.abs(values[row] * columns[column].high[row]);
        }
        return sum;
    }

    /** Returns X′v. */
    ExactSums sums(ExactSums values) {
        ExactSums sums = new ExactSums(columns.length);
        for (int j = 0; j < columns.length; j++) {
            for (int row = 0; row < values.high.length; row++) {
                sums.addProduct(j, values, row, columns[j], row);
            }
        }
        return sums.normalized();
    }

    /** Returns Xc. */
    ExactSums times(ExactSums coefficients) {
        ExactSums values = new ExactSums(rows + columns.length);
        for (int j = 0; j < columns.length; j++) {
            values.addScaled(coefficients, j, columns[j]);
        }
        return values.normalized();
    }

    /** Returns c with X′DXc = b, for a diagonal D that is above 0 in the slacks' rows. */
    ExactSums solve(double[] diagonal, ExactSums right) {
        int width = columns.length;
        ExactSums[] remainders = new ExactSums[width];
        Arrays.setAll(remainders, j -> columns[j].times(1));
        ExactSums[] shares = new ExactSums[width];
        ExactSums work = right.times(1);
        ExactSums solution = new ExactSums(width);
        for (int j = 0; j < width; j++) {
            ExactSums weighted = remainders[j].normalized().times(diagonal);
            ExactSums products = new ExactSums(width);
            for (int k = j; k < width; k++) {
                for (int row = 0; row <= rows + j; row++) {
                    products.addProduct(k, weighted, row, remainders[k], row);
                }
            }
            shares[j] = products.normalized().over(products, j).times(-1);
            work.normalized();
            solution.addProduct(j, 1, work.over(products, j), j);
            for (int k = j + 1; k < width; k++) {
                remainders[k].addScaled(shares[j], k, remainders[j]);
                work.addProduct(k, shares[j], k, work, j);
            }
        }
        for (int j = width - 1; j >= 0; j--) {
            for (int k = j + 1; k < width; k++) {
                solution.addProduct(j, shares[j], k, solution, k);
            }
            solution.normalized();
        }
        return solution;
    }
}
