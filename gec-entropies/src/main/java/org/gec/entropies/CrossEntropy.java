package org.gec.entropies;

import org.gec.api.Entropy;
import org.gec.api.Exponentials;
import org.gec.api.Interval;

/** G(ω) = (ω − 1) log(ω − 1) − ω log ω, so ρ′(ν) = 1/(1 − exp ν) for ν &lt; 0. */
public final class CrossEntropy implements Entropy {
    private static final double SERIES_REACH = 0.25;

    @Override
    public String id() {
        return "ce";
    }

    @Override
    public String description() {
        return "Cross entropy";
    }

    @Override
    public Interval weightDomain() {
        return Interval.above(1);
    }

    @Override
    public double value(double weight) {
        // The two terms of the definition nearly cancel for a large weight; these do not.
        return (weight - 1) * dual(weight) - Math.log(weight);
    }

    @Override
    public double dual(double weight) {
        return -Math.log1p(1 / (weight - 1));
    }

    @Override
    public Interval dualDomain() {
        return Interval.below(0);
    }

    @Override
    public double conjugate(double dual) {
        return dual - Math.log(-Math.expm1(dual));
    }

    @Override
    public double weight(double dual) {
        return -1 / Math.expm1(dual);
    }

    @Override
    public double weightSlope(double dual) {
        double weight = weight(dual);
        return Math.exp(dual) * weight * weight;
    }

    @Override
    public void weightsAndSlopes(double[] duals, double[] weights, double[] slopes, int count) {
        Exponentials.exp(duals, 0, slopes, count);
        for (int i = 0; i < count; i++) {
            double dual = duals[i];
            double weight = dual < -SERIES_REACH ? 1 / (1 - slopes[i]) : weightNearPole(dual);
            weights[i] = weight;
            slopes[i] *= weight * weight;
        }
    }

    /** Near 0, 1 − exp ν cancels; the Bernoulli series of its inverse does not, and is far cheaper than expm1. */
    private static double weightNearPole(double dual) {
        double square = dual * dual;
        double series = 1.0 / 12
                - square * (1.0 / 720 - square * (1.0 / 30_240 - square * (1.0 / 1_209_600 - square / 47_900_160)));
        return 0.5 - 1 / dual - dual * series;
    }
}
