package org.gec.entropies;

import org.gec.api.Entropy;
import org.gec.api.Interval;

/** G(ω) = −log ω, so ρ′(ν) = −1/ν for ν &lt; 0. */
public final class EmpiricalLikelihood implements Entropy {
    @Override
    public String id() {
        return "el";
    }

    @Override
    public String description() {
        return "Empirical likelihood";
    }

    @Override
    public Interval weightDomain() {
        return Interval.above(0);
    }

    @Override
    public double value(double weight) {
        return -Math.log(weight);
    }

    @Override
    public double dual(double weight) {
        return -1 / weight;
    }

    @Override
    public Interval dualDomain() {
        return Interval.below(0);
    }

    @Override
    public double conjugate(double dual) {
        return -1 - Math.log(-dual);
    }

    @Override
    public double weight(double dual) {
        return -1 / dual;
    }

    @Override
    public double weightSlope(double dual) {
        return 1 / (dual * dual);
    }

    @Override
    public void weightsAndSlopes(double[] duals, double[] weights, double[] slopes, int count) {
        for (int i = 0; i < count; i++) {
            double weight = -1 / duals[i];
            weights[i] = weight;
            slopes[i] = weight * weight;
        }
    }
}
