package org.gec.core.internal.solver;

import org.gec.core.internal.table.Vectors;

/**
 * Keeps the weights' sum on its target during a step of raking. A step u multiplies each weight by exp(u), whose weighted mean is
 * about exp(m + v/2) if u has the mean m and the variance v. Newton's method takes it to be 1 + m, and so overshoots.
 */
final class RakedSize {
    /** Beyond this change in the sum, or this variance, two moments say too little of the mean. */
    private static final double MOST = 0.5;

    private RakedSize() {}

    /** Returns what to add to the intercept's part of Newton's step, for a matrix whose first column is the intercept. */
    static double correction(double[] step, double[] gradient, double[] targets) {
        double size = targets[0] + gradient[0];
        // The Hessian times the step is minus the gradient, which gives Σωu² without a pass over the rows.
        double meanSquare = -Vectors.dot(step, gradient) / size;
        double mean = Vectors.dot(step, targets) / size - meanSquare;
        double variance = meanSquare - mean * mean;
        double growth = -gradient[0] / size;
        return Math.abs(growth) < MOST && variance > 0 && variance < MOST
                ? Math.log1p(growth) - growth - variance / 2
                : 0;
    }
}
