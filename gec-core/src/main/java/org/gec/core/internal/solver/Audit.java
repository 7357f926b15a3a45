package org.gec.core.internal.solver;

import org.gec.api.backend.CodedTerm;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.NumericColumn;
import org.gec.api.backend.Workers;
import org.gec.core.internal.support.ExecutorWorkers;

/** Σωx and Σ|ωx| recomputed from the final weights by plain loops, so that no backend vouches for itself. */
public final class Audit {
    /** How closely a constraint must hold, relative to Σ|ωx|. */
    public static final double TOLERANCE = 1e-10;

    private static final int CHUNK_ROWS = 1 << 14;

    private final Constraints constraints;
    private final double[] sums;
    private final double[] magnitudes;

    /** Sums each column under these weights, in internal units. */
    public Audit(Constraints constraints, double[] weights, Workers workers) {
        this.constraints = constraints;
        DesignMatrix matrix = constraints.matrix();
        sums = new double[matrix.columns()];
        magnitudes = new double[matrix.columns()];
        int coded = matrix.codedTerms().size();
        int terms = coded + matrix.numericColumns().size();
        boolean signed = hasNegative(weights);
        Workers used = (long) terms * weights.length < 1 << 18 ? ExecutorWorkers.SERIAL : workers;
        used.run(terms, (worker, term) -> {
            if (term < coded) {
                addCoded(matrix.codedTerms().get(term), matrix.firstColumn(term), weights, signed);
            } else {
                addNumeric(
                        matrix.numericColumns().get(term - coded), matrix.firstNumericColumn() + term - coded, weights);
            }
        });
    }

    private static boolean hasNegative(double[] weights) {
        for (double weight : weights) {
            if (weight < 0) {
                return true;
            }
        }
        return false;
    }

    // Chunk by chunk, since adding millions of equal weights one at a time rounds the same way each time.
    private void addCoded(CodedTerm term, int first, double[] weights, boolean signed) {
        int[] codes = term.codes();
        double[] multipliers = term.multipliers();
        double[] part = new double[term.levels()];
        double[] size = signed || multipliers != null ? new double[term.levels()] : part;
        for (int from = 0; from < weights.length; from += CHUNK_ROWS) {
            int end = Math.min(weights.length, from + CHUNK_ROWS);
            if (signed || multipliers != null) {
                for (int row = from; row < end; row++) {
                    double value = multipliers == null ? weights[row] : weights[row] * multipliers[row];
                    part[codes[row]] += value;
                    size[codes[row]] += Math.abs(value);
                }
            } else if (part.length == 1) {
                double sum = 0;
                for (int row = from; row < end; row++) {
                    sum += weights[row];
                }
                part[0] = sum;
            } else {
                for (int row = from; row < end; row++) {
                    part[codes[row]] += weights[row];
                }
            }
            for (int level = 0; level < part.length; level++) {
                sums[first + level] += part[level];
                magnitudes[first + level] += size[level];
                part[level] = 0;
                size[level] = 0;
            }
        }
    }

    private void addNumeric(NumericColumn numeric, int column, double[] weights) {
        double[] values = numeric.values();
        double centre = numeric.centre();
        for (int from = 0; from < weights.length; from += CHUNK_ROWS) {
            double sum = 0;
            double size = 0;
            int end = Math.min(weights.length, from + CHUNK_ROWS);
            int row = from;
            for (; row + 1 < end; row += 2) {
                double even = (values[row] - centre) * weights[row];
                double odd = (values[row + 1] - centre) * weights[row + 1];
                sum += even + odd;
                size += Math.abs(even) + Math.abs(odd);
            }
            double last = row < end ? (values[row] - centre) * weights[row] : 0;
            sums[column] += (sum + last) * numeric.scale();
            magnitudes[column] += (size + Math.abs(last)) * numeric.scale();
        }
    }

    /** Returns Σωx for each column. */
    public double[] sums() {
        return sums;
    }

    /** Returns what a column's gap is measured against: Σ|ωx|, and what rounding its uncentred total may hide. */
    public double magnitude(int column) {
        return magnitudes[column] + 8 * Math.ulp(1.0) / TOLERANCE * constraints.offset(column) * magnitudes[0];
    }

    /** Returns how far a column's sum is from a value, relative to its magnitude. NaN counts as infinitely far. */
    public double error(int column, double wanted) {
        double gap = Math.abs(sums[column] - wanted);
        return gap == 0
                ? 0
                : Double.isNaN(gap / magnitude(column)) ? Double.POSITIVE_INFINITY : gap / magnitude(column);
    }
}
