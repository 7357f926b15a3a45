package org.gec.core.internal.solver;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.gec.core.internal.kernel.SymmetricMatrix;
import org.gec.core.internal.table.ColumnData;
import org.gec.core.internal.table.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Factors a symmetric matrix's chosen columns in a chosen order, skipping each that the earlier ones explain. General
 * libraries either fail on such a column or reorder the columns, and the order decides which total users see dropped. Only the
 * levels of a diagonal block are taken out of turn.
 */
public final class Cholesky {
    private final int[] order;
    private final int width;

    /** Null if the factor was given, and has all the columns. */
    private final @Nullable EliminatedLevels eliminated;

    /** The columns of R. */
    private final int[] dense;

    /** Rows of R, where R′R is what the eliminated levels leave of the matrix. A skipped column's row is all 0. */
    private final double[][] upper;

    /**
     * Factors the matrix, of which it reads the lower triangle.
     *
     * @param leastPivot by column, what its pivot must exceed for it to be kept
     */
    public Cholesky(double[][] lower, int[] order, IntToDoubleFunction leastPivot) {
        this(new SymmetricMatrix(lower), order, leastPivot);
    }

    /** Factors a matrix that may have a diagonal block. */
    public Cholesky(SymmetricMatrix matrix, int[] order, IntToDoubleFunction leastPivot) {
        this(matrix, null, 0, order, leastPivot);
    }

    /** Factors a matrix plus a multiple of a vector's outer product. */
    Cholesky(
            SymmetricMatrix matrix,
            double @Nullable [] outer,
            double outerScale,
            int[] order,
            IntToDoubleFunction leastPivot) {
        this.order = order;
        width = matrix.size();
        eliminated = new EliminatedLevels(matrix, order, leastPivot, outer, outerScale);
        dense = eliminated.others;
        upper = eliminated.complement(matrix);
        for (int j = 0; j < dense.length; j++) {
            double[] row = upper[j];
            eliminate(j);
            if (row[j] > Math.max(0, leastPivot.applyAsDouble(dense[j]))) {
                double inverseRoot = 1 / Math.sqrt(row[j]);
                for (int k = j; k < row.length; k++) {
                    row[k] *= inverseRoot;
                }
            } else {
                Arrays.fill(row, 0);
            }
        }
    }

    /** Takes the rows of R, for these columns of a matrix that has so many. */
    Cholesky(int[] order, int width, double[][] upper) {
        this.order = order;
        this.width = width;
        this.upper = upper;
        eliminated = null;
        dense = order;
    }

    /** Factors the matrix, skipping columns whose pivot is lost in rounding. */
    public static Cholesky of(double[][] lower, int[] order) {
        return of(new SymmetricMatrix(lower), order);
    }

    /** As for a lower triangle. */
    public static Cholesky of(SymmetricMatrix matrix, int[] order) {
        return new Cholesky(matrix, order, column -> 1e-14 * matrix.diagonal(column));
    }

    /** Returns an entry of a symmetric matrix that is stored as its lower triangle. */
    public static double entry(double[][] lower, int j, int k) {
        return j > k ? lower[j][k] : lower[k][j];
    }

    /** Subtracts the earlier rows from row j, two at a time to halve the stores. */
    private void eliminate(int j) {
        double[] row = upper[j];
        for (int earlier = 0; earlier < j; earlier += 2) {
            double[] first = upper[earlier];
            double[] second = upper[Math.min(earlier + 1, j - 1)];
            double firstFactor = first[j];
            double secondFactor = earlier + 1 < j ? second[j] : 0;
            if (firstFactor != 0 || secondFactor != 0) {
                subtractTwo(row, j, firstFactor, first, secondFactor, second);
            }
        }
    }

    private static void subtractTwo(double[] row, int from, double a, double[] as, double b, double[] bs) {
        for (int k = from; k < row.length; k++) {
            row[k] -= a * as[k] + b * bs[k];
        }
    }

    /** Returns whether every column was kept. */
    public boolean isComplete() {
        return skipped().length == 0;
    }

    /** Returns the columns that were kept, in order. */
    public int[] kept() {
        return columns(true);
    }

    /** Returns the columns that were skipped, in order. */
    public int[] skipped() {
        return columns(false);
    }

    private int[] columns(boolean kept) {
        boolean[] isKept = new boolean[width];
        for (int j = 0; j < dense.length; j++) {
            isKept[dense[j]] = upper[j][j] > 0;
        }
        for (int level : eliminated == null ? new int[0] : eliminated.levels) {
            isKept[level] = true;
        }
        return Indices.where(order, column -> isKept[column] == kept);
    }

    /** Solves the equations of the kept columns. Both vectors have an entry for every column; the others get 0. */
    public double[] solve(double[] right) {
        return solveBefore(-1, right);
    }

    /** As {@link #solve}, for the columns that come before one; for all, if it is not among them. */
    double[] solveBefore(int column, double[] right) {
        int end = 0;
        while (end < dense.length && dense[end] != column) {
            end++;
        }
        if (eliminated != null) {
            return eliminated.expand(substitute(eliminated.reduce(right), end), right, width);
        }
        double[] own = substitute(ColumnData.gather(right, dense), end);
        double[] solution = new double[width];
        for (int j = 0; j < end; j++) {
            solution[dense[j]] = own[j];
        }
        return solution;
    }

    /** Solves R′Rx = b in place for the first so many columns of R, by forward and back substitution. */
    private double[] substitute(double[] work, int end) {
        for (int j = 0; j < end; j++) {
            double[] row = upper[j];
            double value = row[j] > 0 ? work[j] / row[j] : 0;
            work[j] = value;
            if (value != 0) {
                Vectors.addScaled(work, -value, row, j + 1, end);
            }
        }
        Arrays.fill(work, end, work.length, 0);
        for (int j = end - 1; j >= 0; j--) {
            double[] row = upper[j];
            work[j] = row[j] > 0 ? (work[j] - Vectors.dot(row, work, j + 1, end)) / row[j] : 0;
        }
        return work;
    }

    /** Returns the kept columns' inverse, with 0 in the other rows and columns. */
    public double[][] inverse() {
        double[][] inverse = new double[width][width];
        for (int column : kept()) {
            inverse[column][column] = 1;
            inverse[column] = solve(inverse[column]);
        }
        return inverse;
    }

    /**
     * Returns the entries of the inverse that x′A⁻¹x needs for a row x: all but those between two levels of a diagonal block.
     *
     * @param matrix the matrix that was factored
     */
    public SymmetricMatrix inverseLike(SymmetricMatrix matrix) {
        SymmetricMatrix inverse = matrix.zeros();
        Objects.requireNonNull(eliminated).addInverse(inverseOfDense(), inverse);
        return inverse;
    }

    /** Returns (R′R)⁻¹ from the last row up, since R(R′R)⁻¹ = R′⁻¹ is lower triangular (Takahashi's recurrence). */
    private double[][] inverseOfDense() {
        double[][] inverse = new double[dense.length][dense.length];
        for (int j = dense.length - 1; j >= 0; j--) {
            double[] factor = upper[j];
            double[] row = inverse[j];
            if (factor[j] > 0) {
                for (int k = j + 1; k < dense.length; k += 2) {
                    int next = Math.min(k + 1, dense.length - 1);
                    double second = next > k ? factor[next] / factor[j] : 0;
                    subtractTwo(row, j + 1, factor[k] / factor[j], inverse[k], second, inverse[next]);
                }
                row[j] = (1 / factor[j] - Vectors.dot(factor, row)) / factor[j];
                for (int k = j + 1; k < dense.length; k++) {
                    inverse[k][j] = row[k];
                }
            }
        }
        return inverse;
    }
}
