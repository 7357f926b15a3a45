package org.gec.links;

import org.gec.api.Entropy;
import org.gec.api.Interval;
import org.gec.api.Link;

/** F(η) = η for η &gt; 0, so ρ′(ν) = −1/ν. F exceeds 1 for η &gt; 1. */
public final class IdentityLink implements Link {
    @Override
    public String id() {
        return "identity";
    }

    @Override
    public String description() {
        return "Linear propensities, which may exceed 1";
    }

    @Override
    public Interval domain() {
        return Interval.above(0);
    }

    @Override
    public double probability(double predictor) {
        return predictor;
    }

    @Override
    public double density(double predictor) {
        return 1;
    }

    @Override
    public double quantile(double probability) {
        return probability;
    }

    @Override
    public Entropy entropy() {
        return new ClosedForm();
    }

    private static final class ClosedForm implements Entropy {
        @Override
        public String id() {
            return "identity";
        }

        @Override
        public Interval weightDomain() {
            return Interval.above(0);
        }

        @Override
        public double value(double weight) {
            return -1 - Math.log(weight);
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
            return -Math.log(-dual);
        }

        @Override
        public double weight(double dual) {
            return -1 / dual;
        }

        @Override
        public double weightSlope(double dual) {
            return weight(dual) / -dual;
        }

        @Override
        public void weightsAndSlopes(double[] duals, double[] weights, double[] slopes, int count) {
            for (int i = 0; i < count; i++) {
                double inverse = -1 / duals[i];
                weights[i] = inverse;
                slopes[i] = inverse * inverse;
            }
        }
    }
}
