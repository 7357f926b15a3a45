package org.gec.core.internal.solver;

import java.util.List;
import org.gec.api.backend.CodedTerm;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.NumericColumn;
import org.gec.core.internal.table.Groups;
import org.gec.core.internal.table.Vectors;
import org.jspecify.annotations.Nullable;

/** Sums kept to about 32 digits, each as a double and what its rounding lost, for where terms nearly cancel. */
final class ExactSums {
    final double[] high;
    final double[] low;

    ExactSums(int length) {
        this(new double[length], new double[length]);
    }

    /** Starts from a copy of these values. */
    ExactSums(double[] values) {
        this(values.clone(), new double[values.length]);
    }

    private ExactSums(double[] high, double[] low) {
        this.high = high;
        this.low = low;
    }

    /** Returns Xc for each row, or its household's mean, by plain loops. */
    static ExactSums ofRows(DesignMatrix matrix, @Nullable Groups households, ExactSums coefficients) {
        ExactSums sums = new ExactSums(matrix.rows());
        List<CodedTerm> coded = matrix.codedTerms();
        for (int term = 0; term < coded.size(); term++) {
            int[] codes = coded.get(term).codes();
            double[] multipliers = coded.get(term).multipliers();
            int first = matrix.firstColumn(term);
            for (int row = 0; row < codes.length; row++) {
                sums.addProduct(row, multipliers == null ? 1 : multipliers[row], coefficients, first + codes[row]);
            }
        }
        int column = matrix.firstNumericColumn();
        for (NumericColumn numeric : matrix.numericColumns()) {
            double[] values = numeric.values();
            for (int row = 0; row < values.length && coefficients.high[column] != 0; row++) {
                double centred = values[row] - numeric.centre();
                sums.addProduct(row, centred * numeric.scale(), coefficients, column);
                sums.low[row] +=
                        lost(values[row], -numeric.centre(), centred) * numeric.scale() * coefficients.high[column];
            }
            column++;
        }
        return households == null ? sums.normalized() : sums.means(households);
    }

    private ExactSums means(Groups groups) {
        ExactSums totals = new ExactSums(groups.count());
        int[] codes = groups.codes();
        for (int row = 0; row < codes.length; row++) {
            totals.addProduct(codes[row], 1, this, row);
        }
        for (int row = 0; row < codes.length; row++) {
            double size = groups.sizes()[codes[row]];
            high[row] = totals.high[codes[row]] / size;
            low[row] = (Math.fma(-high[row], size, totals.high[codes[row]]) + totals.low[codes[row]]) / size;
        }
        return normalized();
    }

    /** Returns these sums plus some terms. */
    ExactSums plus(double[] terms) {
        ExactSums sums = new ExactSums(high.clone(), low.clone());
        for (int i = 0; i < terms.length; i++) {
            sums.add(i, terms[i]);
        }
        return sums.normalized();
    }

    void add(int index, double term) {
        double sum = high[index] + term;
        low[index] += lost(high[index], term, sum);
        high[index] = sum;
    }

    /** Adds a multiple of one of the other sums to one of these. */
    void addProduct(int index, double factor, ExactSums others, int other) {
        double product = factor * others.high[other];
        add(index, product);
        low[index] += Math.fma(factor, others.high[other], -product) + factor * others.low[other];
    }

    /** Adds the product of two other sums to one of these. */
    void addProduct(int index, ExactSums factors, int factor, ExactSums others, int other) {
        addProduct(index, factors.high[factor], others, other);
        low[index] += factors.low[factor] * others.high[other];
    }

    /** Adds a multiple of other sums. */
    void addScaled(double factor, ExactSums others) {
        for (int i = 0; i < high.length; i++) {
            addProduct(i, factor, others, i);
        }
        normalized();
    }

    /** Adds other sums, all times one of a third set. */
    void addScaled(ExactSums factors, int factor, ExactSums others) {
        for (int i = 0; i < high.length; i++) {
            addProduct(i, factors, factor, others, i);
        }
    }

    /** Returns these sums, all times one factor. */
    ExactSums times(double factor) {
        return times(Vectors.filled(high.length, factor));
    }

    /** Returns these sums, each times its factor. */
    ExactSums times(double[] factors) {
        ExactSums products = new ExactSums(high.length);
        for (int i = 0; i < high.length; i++) {
            products.addProduct(i, factors[i], this, i);
        }
        return products;
    }

    /** Returns these sums, all divided by one of the others. */
    ExactSums over(ExactSums divisors, int divisor) {
        ExactSums quotients = new ExactSums(high.length);
        double by = divisors.high[divisor];
        for (int i = 0; i < high.length; i++) {
            double first = high[i] / by;
            quotients.high[i] = first;
            quotients.low[i] = (Math.fma(-first, by, high[i]) + low[i] - first * divisors.low[divisor]) / by;
        }
        return quotients;
    }

    /** Returns the sum of these sums, each times its factor. */
    double dot(double[] factors) {
        ExactSums total = new ExactSums(1);
        for (int i = 0; i < factors.length; i++) {
            total.addProduct(0, factors[i], this, i);
        }
        return total.high[0] + total.low[0];
    }

    /** Makes each leading part the double nearest to its sum. */
    ExactSums normalized() {
        for (int i = 0; i < high.length; i++) {
            double rest = low[i];
            low[i] = 0;
            add(i, rest);
        }
        return this;
    }

    // Knuth's two-sum.
    private static double lost(double first, double second, double sum) {
        double part = sum - first;
        return (first - (sum - part)) + (second - part);
    }
}
