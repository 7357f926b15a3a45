package org.gec.entropies;

import java.util.List;
import org.gec.api.Entropy;
import org.gec.api.Interval;
import org.gec.api.Parameter;
import org.gec.api.Parameters;

/** G(ω) = δ²√(1 + (ω/δ)²), so ρ′(ν) = ν/√(1 − (ν/δ)²) for |ν| &lt; δ. */
public final class PseudoHuber implements Entropy {
    private final double delta;

    /** Makes the instance that the catalogue lists. */
    public PseudoHuber() {
        this(1);
    }

    private PseudoHuber(double delta) {
        this.delta = delta;
    }

    @Override
    public String id() {
        return "pseudo-huber";
    }

    @Override
    public String description() {
        return "Squared loss for small weights, absolute loss for large ones";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.required("delta", "the weight at which the loss turns linear, above 0"));
    }

    @Override
    public Entropy withParameters(Parameters parameters) {
        double given = parameters.number("delta");
        if (given <= 0) {
            throw new IllegalArgumentException("delta must be above 0, not " + parameters.text("delta"));
        }
        return new PseudoHuber(given);
    }

    @Override
    public Interval weightDomain() {
        return Interval.ALL;
    }

    @Override
    public double value(double weight) {
        return delta * Math.hypot(delta, weight);
    }

    @Override
    public double dual(double weight) {
        return delta * (weight / Math.hypot(delta, weight));
    }

    @Override
    public Interval dualDomain() {
        return new Interval(-delta, delta);
    }

    @Override
    public double conjugate(double dual) {
        return -delta * delta / stretch(dual);
    }

    @Override
    public double weight(double dual) {
        return dual * stretch(dual);
    }

    @Override
    public double weightSlope(double dual) {
        double stretch = stretch(dual);
        return stretch * stretch * stretch;
    }

    @Override
    public void weightsAndSlopes(double[] duals, double[] weights, double[] slopes, int count) {
        for (int i = 0; i < count; i++) {
            double stretch = stretch(duals[i]);
            weights[i] = duals[i] * stretch;
            slopes[i] = stretch * stretch * stretch;
        }
    }

    /** Returns 1/√(1 − (ν/δ)²), factored so that it stays accurate near ±δ. */
    private double stretch(double dual) {
        return delta / Math.sqrt((delta - dual) * (delta + dual));
    }
}
