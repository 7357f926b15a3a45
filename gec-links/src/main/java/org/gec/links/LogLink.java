package org.gec.links;

import org.gec.api.Entropy;
import org.gec.api.Exponentials;
import org.gec.api.Interval;
import org.gec.api.Link;

/** F(η) = exp η, so ρ′(ν) = exp ν, with ρ(0) = 0. F exceeds 1 for η &gt; 0. */
public final class LogLink implements Link {
    @Override
    public String id() {
        return "log";
    }

    @Override
    public String description() {
        return "Log-linear propensities, which may exceed 1";
    }

    @Override
    public double probability(double predictor) {
        return Math.exp(predictor);
    }

    @Override
    public double density(double predictor) {
        return Math.exp(predictor);
    }

    @Override
    public double quantile(double probability) {
        return Math.log(probability);
    }

    @Override
    public Entropy entropy() {
        return new ClosedForm();
    }

    private static final class ClosedForm implements Entropy {
        @Override
        public String id() {
            return "log";
        }

        @Override
        public Interval weightDomain() {
            return Interval.above(0);
        }

        @Override
        public double value(double weight) {
            return weight * Math.log(weight) + (1 - weight);
        }

        @Override
        public double dual(double weight) {
            return Math.log(weight);
        }

        @Override
        public Interval dualDomain() {
            return Interval.ALL;
        }

        @Override
        public double conjugate(double dual) {
            return Math.expm1(dual);
        }

        @Override
        public double weight(double dual) {
            return Math.exp(dual);
        }

        @Override
        public double weightSlope(double dual) {
            return Math.exp(dual);
        }

        @Override
        public void weightsAndSlopes(double[] duals, double[] weights, double[] slopes, int count) {
            Exponentials.exp(duals, 0, weights, count);
            System.arraycopy(weights, 0, slopes, 0, count);
        }
    }
}
