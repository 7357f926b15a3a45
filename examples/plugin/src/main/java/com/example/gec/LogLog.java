package com.example.gec;

import org.gec.api.Link;

/** F(η) = exp(−exp(−η)), the Gumbel distribution function. */
public final class LogLog implements Link {
    @Override
    public String id() {
        return "loglog";
    }

    @Override
    public String description() {
        return "Log-log regression";
    }

    @Override
    public double probability(double predictor) {
        return Math.exp(-Math.exp(-predictor));
    }
}
