package org.gec.entropies;

import org.gec.api.Entropy;
import org.gec.api.Interval;

/** G(ω) = (ω − 1) log(ω − 1) − ω log ω, so ρ′(ν) = 1/(1 − exp ν) for ν &lt; 0. */
public final class CrossEntropy implements Entropy {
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
        for (int i = 0; i < count; i++) {
            // Whichever of exp(ν) and its complement is smaller is computed, so that both stay accurate.
            double share;
            double rest;
            if (duals[i] < -0.5) {
                share = Math.exp(duals[i]);
                rest = 1 - share;
            } else {
                rest = -Math.expm1(duals[i]);
                share = 1 - rest;
            }
            double weight = 1 / rest;
            weights[i] = weight;
            slopes[i] = share * weight * weight;
        }
    }
}
