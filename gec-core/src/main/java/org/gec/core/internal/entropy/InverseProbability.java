package org.gec.core.internal.entropy;

import org.gec.api.Entropy;
import org.gec.api.Interval;
import org.gec.api.Link;

/** What a link says of its entropy: ρ′(ν) = 1/F(−ν), and ρ″ and g if it has a density and a quantile. */
final class InverseProbability implements Entropy {
    private final Link link;

    InverseProbability(Link link) {
        this.link = link;
    }

    @Override
    public String id() {
        return link.id();
    }

    @Override
    public String description() {
        return link.description();
    }

    @Override
    public Interval dualDomain() {
        // Subtracting from 0 avoids an end of −0.
        return new Interval(0 - link.domain().upper(), 0 - link.domain().lower());
    }

    @Override
    public double weight(double dual) {
        return 1 / Math.max(link.probability(-dual), 0);
    }

    @Override
    public double weightSlope(double dual) {
        double weight = weight(dual);
        return Double.isInfinite(weight) ? weight : link.density(-dual) * weight * weight;
    }

    @Override
    public double dual(double weight) {
        return -link.quantile(1 / weight);
    }
}
