package org.gec.links;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.gec.api.Link;

/** F = Φ, the standard normal distribution function. */
public final class ProbitLink implements Link {
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    @Override
    public String id() {
        return "probit";
    }

    @Override
    public String description() {
        return "Probit regression";
    }

    @Override
    public double probability(double predictor) {
        // erfc keeps its relative accuracy in the lower tail, where 1 + erf would cancel.
        return Erfc.value(-predictor / ROOT_TWO) / 2;
    }

    @Override
    public double density(double predictor) {
        return Math.exp(-predictor * predictor / 2) / ROOT_TWO_PI;
    }

    @Override
    public double quantile(double probability) {
        return -ROOT_TWO * InverseErfc.value(2 * probability);
    }
}
