package org.gec.links;

import org.gec.api.Link;

/** F(η) = 1 − exp(−exp η). */
public final class ComplementaryLogLogLink implements Link {
    @Override
    public String id() {
        return "cloglog";
    }

    @Override
    public String description() {
        return "Complementary log-log regression";
    }

    @Override
    public double probability(double predictor) {
        return -Math.expm1(-Math.exp(predictor));
    }

    @Override
    public double density(double predictor) {
        return Math.exp(predictor - Math.exp(predictor));
    }

    @Override
    public double quantile(double probability) {
        return Math.log(-Math.log1p(-probability));
    }
}
