package org.gec.core.internal.solver;

import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.Workers;
import org.gec.core.internal.table.Vectors;

/** Σωx and Σ|ωx| recomputed from the final weights by plain loops, so that no backend vouches for itself. */
public final class Audit {
    /** How closely a constraint must hold, relative to Σ|ωx|. */
    public static final double TOLERANCE = 1e-10;

    /** A stretch of rows with fewer entries than this is not worth another thread. */
    private static final int LEAST_STRETCH_ENTRIES = 1 << 17;

    private static final int LEAST_ROWS_PER_COLUMN = 4;
    private static final int MOST_STRETCHES = 16;

    private final Constraints constraints;
    private final double[] sums;
    private final double[] magnitudes;

    /** Sums each column under these weights, in internal units. */
    public Audit(Constraints constraints, double[] weights, Workers workers) {
        this.constraints = constraints;
        DesignMatrix matrix = constraints.matrix();
        long entries = (long) weights.length
                * (matrix.codedTerms().size() + matrix.numericColumns().size());
        long affordable =
                Math.min(entries / LEAST_STRETCH_ENTRIES, weights.length / LEAST_ROWS_PER_COLUMN / matrix.columns());
        int stretches = Integer.highestOneBit((int) Math.max(1, Math.min(MOST_STRETCHES, affordable)));
        double[][] partSums = new double[stretches][matrix.columns()];
        double[][] partMagnitudes = new double[stretches][matrix.columns()];
        workers.run(
                stretches,
                (worker, stretch) -> new PlainSums(matrix, weights, partSums[stretch], partMagnitudes[stretch])
                        .add((int) ((long) weights.length * stretch / stretches), (int)
                                (weights.length * (stretch + 1L) / stretches)));
        sums = Vectors.addIntoFirst(partSums);
        magnitudes = Vectors.addIntoFirst(partMagnitudes);
    }

    /** Returns Σωx for each column. */
    public double[] sums() {
        return sums;
    }

    /** Returns what a column's gap is measured against: Σ|ωx|, and what rounding its uncentred total may hide. */
    public double magnitude(int column) {
        return magnitudes[column] + 8 * Math.ulp(1.0) / TOLERANCE * constraints.offset(column) * magnitudes[0];
    }

    /** Returns Σ|ωx| for each column. */
    double[] magnitudes() {
        return magnitudes;
    }

    /** Returns how far a column's sum is from a value, beyond the column's tolerance. */
    double gap(int column, double wanted) {
        return Math.max(0, Math.abs(sums[column] - wanted) - constraints.tolerance(column));
    }

    /** Returns that gap relative to the column's magnitude. NaN counts as infinitely far. */
    public double error(int column, double wanted) {
        double gap = gap(column, wanted);
        return gap == 0
                ? 0
                : Double.isNaN(gap / magnitude(column)) ? Double.POSITIVE_INFINITY : gap / magnitude(column);
    }
}
