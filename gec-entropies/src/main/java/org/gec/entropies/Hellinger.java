package org.gec.entropies;

import java.util.List;
import org.gec.api.Entropy;
import org.gec.api.Interval;

/** G(ω) = (√ω − 1)², so ρ′(ν) = (1 − ν)⁻² for ν &lt; 1. */
public final class Hellinger implements Entropy {
    @Override
    public String id() {
        return "hd";
    }

    @Override
    public List<String> aliases() {
        return List.of("hellinger");
    }

    @Override
    public String description() {
        return "Hellinger distance";
    }

    @Override
    public Interval weightDomain() {
        return Interval.above(0);
    }

    @Override
    public double value(double weight) {
        double gap = Math.sqrt(weight) - 1;
        return gap * gap;
    }

    @Override
    public double dual(double weight) {
        return 1 - 1 / Math.sqrt(weight);
    }

    @Override
    public Interval dualDomain() {
        return Interval.below(1);
    }

    @Override
    public double conjugate(double dual) {
        return dual / (1 - dual);
    }

    @Override
    public double weight(double dual) {
        double root = 1 / (1 - dual);
        return root * root;
    }

    @Override
    public double weightSlope(double dual) {
        return 2 * weight(dual) / (1 - dual);
    }

    @Override
    public void weightsAndSlopes(double[] duals, double[] weights, double[] slopes, int count) {
        for (int i = 0; i < count; i++) {
            double root = 1 / (1 - duals[i]);
            weights[i] = root * root;
            slopes[i] = 2 * root * root * root;
        }
    }
}
