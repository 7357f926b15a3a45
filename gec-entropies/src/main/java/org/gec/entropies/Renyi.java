package org.gec.entropies;

import java.util.List;
import org.gec.api.Entropy;
import org.gec.api.Interval;
import org.gec.api.Parameter;
import org.gec.api.Parameters;

/** For α &gt; 0, G(ω) = ω^(α+1)/(α+1) and ρ′(ν) = max(ν, 0)^(1/α), so weights may be exactly 0. For α &lt; 0 that G is
 * concave, so it is divided by α, and ρ′(ν) = (αν)^(1/α) for ν &lt; 0. */
public final class Renyi implements Entropy {
    private final double alpha;

    /** Makes the instance that the catalogue lists. */
    public Renyi() {
        this(1);
    }

    private Renyi(double alpha) {
        this.alpha = alpha;
    }

    @Override
    public String id() {
        return "renyi";
    }

    @Override
    public String description() {
        return "Renyi entropy of order alpha";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.required("alpha", "the order: any number but 0 and -1"));
    }

    @Override
    public Entropy withParameters(Parameters parameters) {
        double given = parameters.number("alpha");
        if (given == 0 || given == -1) {
            throw new IllegalArgumentException("alpha must not be " + parameters.text("alpha")
                    + "; the limit there is the entropy " + (given == 0 ? "kl" : "el"));
        }
        return new Renyi(given);
    }

    @Override
    public Interval weightDomain() {
        return Interval.above(0);
    }

    @Override
    public double value(double weight) {
        return Math.pow(weight, alpha + 1) / ((alpha + 1) * divisor());
    }

    @Override
    public double dual(double weight) {
        return Math.pow(weight, alpha) / divisor();
    }

    @Override
    public Interval dualDomain() {
        return alpha > 0 ? Interval.ALL : Interval.below(0);
    }

    @Override
    public double conjugate(double dual) {
        return dual * weight(dual) * alpha / (alpha + 1);
    }

    @Override
    public double weight(double dual) {
        double base = divisor() * dual;
        if (base <= 0) {
            return 0;
        }
        // The usual orders need no pow, which costs many times more.
        double root = alpha > 0 ? base : 1 / base;
        double order = Math.abs(alpha);
        if (order == 0.5) {
            return root * root;
        }
        if (order == 2) {
            return Math.sqrt(root);
        }
        return Math.pow(base, 1 / alpha);
    }

    @Override
    public double weightSlope(double dual) {
        return slope(dual, weight(dual));
    }

    @Override
    public void weightsAndSlopes(double[] duals, double[] weights, double[] slopes, int count) {
        for (int i = 0; i < count; i++) {
            double weight = weight(duals[i]);
            slopes[i] = slope(duals[i], weight);
            weights[i] = weight;
        }
    }

    private double slope(double dual, double weight) {
        return weight == 0 ? 0 : weight / (alpha * dual);
    }

    private double divisor() {
        return alpha > 0 ? 1 : alpha;
    }
}
