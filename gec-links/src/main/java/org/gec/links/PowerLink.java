package org.gec.links;

import java.util.List;
import org.gec.api.Entropy;
import org.gec.api.Interval;
import org.gec.api.Link;
import org.gec.api.Parameter;
import org.gec.api.Parameters;

/** The link whose ρ′ is that of Rényi's entropy: F(η) = (cη)^(−1/α), where c = −1 and η &lt; 0 for α &gt; 0, and c = −α
 * and η &gt; 0 for α &lt; 0. Both increase, and may exceed 1. For α &gt; 0 the entropy goes on beyond F's pole with weights of 0. */
public final class PowerLink implements Link {
    private final double alpha;
    private final double factor;

    /** Makes the instance that the catalogue lists. */
    public PowerLink() {
        this(1);
    }

    private PowerLink(double alpha) {
        this.alpha = alpha;
        factor = alpha > 0 ? -1 : -alpha;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.required("alpha", "the order, as for renyi: any number but 0 and -1"));
    }

    @Override
    public Link withParameters(Parameters parameters) {
        double order = parameters.number("alpha");
        if (order != 0 && order != -1) {
            return new PowerLink(order);
        }
        throw new IllegalArgumentException(
                "alpha must be neither 0 nor -1; the limits there are the links log and identity");
    }

    @Override
    public String id() {
        return "power";
    }

    @Override
    public String description() {
        return "Propensities that are a power of the predictor, and may exceed 1";
    }

    @Override
    public Interval domain() {
        return alpha > 0 ? Interval.below(0) : Interval.above(0);
    }

    @Override
    public double probability(double predictor) {
        return Math.pow(factor * predictor, -1 / alpha);
    }

    @Override
    public double density(double predictor) {
        return -probability(predictor) / (alpha * predictor);
    }

    @Override
    public double quantile(double probability) {
        return Math.pow(probability, -alpha) / factor;
    }

    @Override
    public Entropy entropy() {
        return new ClosedForm();
    }

    private final class ClosedForm implements Entropy {
        @Override
        public String id() {
            return "power";
        }

        @Override
        public Interval weightDomain() {
            return Interval.above(0);
        }

        @Override
        public double value(double weight) {
            return weight * dual(weight) / (alpha + 1);
        }

        @Override
        public double dual(double weight) {
            return -Math.pow(weight, alpha) / factor;
        }

        @Override
        public Interval dualDomain() {
            return alpha > 0 ? Interval.ALL : Interval.below(0);
        }

        @Override
        public double conjugate(double dual) {
            return alpha / (alpha + 1) * dual * weight(dual);
        }

        @Override
        public double weight(double dual) {
            return Math.pow(Math.max(-factor * dual, 0), 1 / alpha);
        }

        @Override
        public double weightSlope(double dual) {
            return factor * dual < 0 ? weight(dual) / (alpha * dual) : 0;
        }

        @Override
        public void weightsAndSlopes(double[] duals, double[] weights, double[] slopes, int count) {
            for (int i = 0; i < count; i++) {
                double dual = duals[i];
                weights[i] = weight(dual);
                slopes[i] = factor * dual < 0 ? weights[i] / (alpha * dual) : 0;
            }
        }
    }
}
