package org.gec.entropies;

import java.util.List;
import org.gec.api.Entropy;
import org.gec.api.Interval;
import org.gec.api.Parameter;
import org.gec.api.Parameters;

/** G(ω) = ω²/2 for |ω| ≤ M, so ρ′(ν) is ν clipped to ±M and ρ is Huber's loss. */
public final class Huber implements Entropy {
    private final double bound;

    /** Makes the instance that the catalogue lists. */
    public Huber() {
        this(1);
    }

    private Huber(double bound) {
        this.bound = bound;
    }

    @Override
    public String id() {
        return "huber";
    }

    @Override
    public String description() {
        return "Squared loss with weights clipped to a bound";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.required("bound", "the largest absolute weight, above 0"));
    }

    @Override
    public Entropy withParameters(Parameters parameters) {
        double given = parameters.number("bound");
        if (given <= 0) {
            throw new IllegalArgumentException("bound must be above 0, not " + parameters.text("bound"));
        }
        return new Huber(given);
    }

    @Override
    public Interval weightDomain() {
        return new Interval(-bound, bound);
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
        double weight = weight(dual);
        return weight * (dual - weight / 2);
    }

    @Override
    public double weight(double dual) {
        return Math.max(-bound, Math.min(bound, dual));
    }

    @Override
    public double weightSlope(double dual) {
        return Math.abs(dual) < bound ? 1 : 0;
    }

    @Override
    public void weightsAndSlopes(double[] duals, double[] weights, double[] slopes, int count) {
        for (int i = 0; i < count; i++) {
            double dual = duals[i];
            boolean free = Math.abs(dual) < bound;
            weights[i] = free ? dual : Math.copySign(bound, dual);
            slopes[i] = free ? 1 : 0;
        }
    }
}
