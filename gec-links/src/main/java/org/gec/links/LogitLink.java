package org.gec.links;

import org.gec.api.Entropy;
import org.gec.api.Exponentials;
import org.gec.api.Interval;
import org.gec.api.Link;

/** F(η) = 1/(1 + exp(−η)), so ρ′(ν) = 1 + exp ν, with ρ(0) = 0. */
public final class LogitLink implements Link {
    @Override
    public String id() {
        return "logit";
    }

    @Override
    public String description() {
        return "Logistic regression";
    }

    @Override
    public double probability(double predictor) {
        return 1 / (1 + Math.exp(-predictor));
    }

    @Override
    public double density(double predictor) {
        return probability(predictor) * probability(-predictor);
    }

    @Override
    public double quantile(double probability) {
        return Math.log(probability / (1 - probability));
    }

    @Override
    public Entropy entropy() {
        return new ClosedForm();
    }

    private static final class ClosedForm implements Entropy {
        @Override
        public String id() {
            return "logit";
        }

        @Override
        public Interval weightDomain() {
            return Interval.above(1);
        }

        @Override
        public double value(double weight) {
            return (weight - 1) * dual(weight) + (2 - weight);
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
            return dual + Math.expm1(dual);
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
}
