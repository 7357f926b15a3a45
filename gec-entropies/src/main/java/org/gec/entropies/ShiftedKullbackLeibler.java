package org.gec.entropies;

import org.gec.api.Entropy;
import org.gec.api.Exponentials;
import org.gec.api.Interval;

/** G(ω) = (ω − 1)(log(ω − 1) − 1), so ρ′(ν) = 1 + exp ν: the inverse of a logistic propensity. */
public final class ShiftedKullbackLeibler implements Entropy {
    @Override
    public String id() {
        return "skl";
    }

    @Override
    public String description() {
        return "Shifted Kullback-Leibler";
    }

    @Override
    public Interval weightDomain() {
        return Interval.above(1);
    }

    @Override
    public double value(double weight) {
        return (weight - 1) * (Math.log(weight - 1) - 1);
    }

    @Override
    public double dual(double weight) {
        return Math.log(weight - 1);
    }

    @Override
    public Interval dualDomain() {
        return Interval.ALL;
    }

    @Override
    public double conjugate(double dual) {
        return dual + Math.exp(dual);
    }

    @Override
    public double weight(double dual) {
        return 1 + Math.exp(dual);
    }

    @Override
    public double weightSlope(double dual) {
        return Math.exp(dual);
    }

    @Override
    public void weightsAndSlopes(double[] duals, double[] weights, double[] slopes, int count) {
        Exponentials.exp(duals, 0, slopes, count);
        for (int i = 0; i < count; i++) {
            weights[i] = 1 + slopes[i];
        }
    }
}
