package org.gec.entropies;

import java.util.List;
import org.gec.api.Entropy;
import org.gec.api.Interval;

/** G(ω) = ω²/2, so ρ′(ν) = ν. It gives the regression estimator, whose weights may be negative. */
public final class SquaredLoss implements Entropy {
    @Override
    public String id() {
        return "sl";
    }

    @Override
    public List<String> aliases() {
        return List.of("linear", "greg");
    }

    @Override
    public String description() {
        return "Squared loss: the regression estimator";
    }

    @Override
    public Interval weightDomain() {
        return Interval.ALL;
    }

    @Override
    public double value(double weight) {
        return weight * weight / 2;
    }

    @Override
    public double dual(double weight) {
        return weight;
    }

    @Override
    public Interval dualDomain() {
        return Interval.ALL;
    }

    @Override
    public double conjugate(double dual) {
        return dual * dual / 2;
    }

    @Override
    public double weight(double dual) {
        return dual;
    }

    @Override
    public double weightSlope(double dual) {
        return 1;
    }

    @Override
    public void weightsAndSlopes(double[] duals, double[] weights, double[] slopes, int count) {
        for (int i = 0; i < count; i++) {
            weights[i] = duals[i];
            slopes[i] = 1;
        }
    }
}
