package org.gec.testkit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.gec.api.backend.CodedTerm;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.NumericColumn;

/** A seeded design matrix with the awkward cases in it, and its passes as plain loops over dense rows. */
final class RandomMatrix {
    private final DesignMatrix matrix;
    private final SplittableRandom random;

    RandomMatrix(int rows, int codedTerms, int numericColumns) {
        random = new SplittableRandom(31L * rows + 7L * codedTerms + numericColumns);
        List<CodedTerm> terms = new ArrayList<>();
        for (int term = 0; term < codedTerms; term++) {
            // An intercept first, then terms with a level that no row has; every second one crosses a number.
            int used = term == 0 ? 1 : 1 + term * term;
            int[] codes = random.ints(rows, 0, used).toArray();
            terms.add(new CodedTerm(codes, term == 0 ? 1 : used + 1, term > 0 && term % 2 == 0 ? signed(rows) : null));
        }
        List<NumericColumn> columns = new ArrayList<>();
        for (int column = 0; column < numericColumns; column++) {
            double centre = column % 3 == 1 ? 1e9 : column;
            double[] values = random.doubles(rows, centre - 3, centre + 4).toArray();
            columns.add(new NumericColumn(values, centre, 1.0 / (1 + column % 5)));
        }
        matrix = new DesignMatrix(rows, terms, columns);
    }

    DesignMatrix matrix() {
        return matrix;
    }

    double[] signed(int count) {
        return random.doubles(count, -1, 1).toArray();
    }

    /** Returns row weights of which about a fifth are 0, as those of capped units are. */
    double[] rowWeights() {
        return random.doubles(matrix.rows(), -0.5, 2).map(q -> Math.max(q, 0)).toArray();
    }

    double[] multiply(double[] coefficients) {
        double[] values = new double[matrix.rows()];
        for (int row = 0; row < values.length; row++) {
            double[] x = dense(row);
            for (int column = 0; column < x.length; column++) {
                values[row] += x[column] * coefficients[column];
            }
        }
        return values;
    }

    double[] multiplyTransposed(double[] values) {
        double[] sums = new double[matrix.columns()];
        for (int row = 0; row < values.length; row++) {
            addMultiple(sums, values[row], dense(row));
        }
        return sums;
    }

    double[][] crossProduct(double[] weights) {
        double[][] product = new double[matrix.columns()][matrix.columns()];
        for (int row = 0; row < weights.length; row++) {
            double[] x = dense(row);
            for (int column = 0; column < x.length; column++) {
                addMultiple(product[column], weights[row] * x[column], x);
            }
        }
        return product;
    }

    /** Returns a hash of every array in the matrix. */
    int fingerprint() {
        int hash = 0;
        for (CodedTerm term : matrix.codedTerms()) {
            hash = 31 * hash + Arrays.hashCode(term.codes()) + Arrays.hashCode(term.multipliers());
        }
        for (NumericColumn column : matrix.numericColumns()) {
            hash = 31 * hash + Arrays.hashCode(column.values());
        }
        return hash;
    }

    @Override
    public String toString() {
        return matrix.rows() + " rows, " + matrix.codedTerms().size() + " coded terms and "
                + matrix.numericColumns().size() + " numeric columns";
    }

    private static void addMultiple(double[] sums, double factor, double[] x) {
        for (int column = 0; factor != 0 && column < x.length; column++) {
            sums[column] += factor * x[column];
        }
    }

    private double[] dense(int row) {
        double[] x = new double[matrix.columns()];
        for (int index = 0; index < matrix.codedTerms().size(); index++) {
            CodedTerm term = matrix.codedTerms().get(index);
            double[] multipliers = term.multipliers();
            x[matrix.firstColumn(index) + term.codes()[row]] = multipliers == null ? 1 : multipliers[row];
        }
        int next = matrix.firstNumericColumn();
        for (NumericColumn column : matrix.numericColumns()) {
            x[next++] = (column.values()[row] - column.centre()) * column.scale();
        }
        return x;
    }
}
