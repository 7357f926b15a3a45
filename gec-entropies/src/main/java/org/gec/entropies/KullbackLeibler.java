package org.gec.entropies;

import java.util.List;
import org.gec.api.Entropy;
import org.gec.api.Exponentials;
import org.gec.api.Interval;

/** G(ω) = ω log ω, so ρ′(ν) = exp(ν − 1). On categorical margins this is raking. */
public final class KullbackLeibler implements Entropy {
    @Override
    public String id() {
        return "kl";
    }

    @Override
    public List<String> aliases() {
        return List.of("raking", "et");
    }

    @Override
    public String description() {
        return "Kullback-Leibler: raking, exponential tilting";
    }

    @Override
    public Interval weightDomain() {
        return Interval.above(0);
    }

    @Override
    public double value(double weight) {
        return weight * Math.log(weight);
    }

    @Override
    public double dual(double weight) {
        return Math.log(weight) + 1;
    }

    @Override
    public Interval dualDomain() {
        return Interval.ALL;
    }

    @Override
    public double conjugate(double dual) {
        return Math.exp(dual - 1);
    }

    @Override
    public double weight(double dual) {
        return Math.exp(dual - 1);
    }

    @Override
    public double weightSlope(double dual) {
        return Math.exp(dual - 1);
    }

    @Override
    public void weightsAndSlopes(double[] duals, double[] weights, double[] slopes, int count) {
        Exponentials.exp(duals, -1, weights, count);
        System.arraycopy(weights, 0, slopes, 0, count);
    }
}
