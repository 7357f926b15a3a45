package org.gec.links;

import java.util.List;
import org.gec.api.Link;

/** F(η) = 1/2 + arctan(η)/π, whose heavy tail makes weights grow only linearly. */
public final class CauchyLink implements Link {
    @Override
    public String id() {
        return "cauchy";
    }

    @Override
    public List<String> aliases() {
        return List.of("cauchit");
    }

    @Override
    public String description() {
        return "Cauchy regression, whose weights grow slowly";
    }

    @Override
    public double probability(double predictor) {
        // The angle is taken directly, since 1/2 + arctan(η)/π cancels in the lower tail.
        return Math.atan2(1, -predictor) / Math.PI;
    }

    @Override
    public double density(double predictor) {
        return 1 / (Math.PI * (1 + predictor * predictor));
    }

    @Override
    public double quantile(double probability) {
        if (probability < 0.25) {
            return -1 / Math.tan(Math.PI * probability);
        }
        return probability > 0.75 ? 1 / Math.tan(Math.PI * (1 - probability)) : Math.tan(Math.PI * (probability - 0.5));
    }
}
