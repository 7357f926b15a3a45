package org.gec.core.internal.plugins;

import org.gec.api.Entropy;
import org.gec.api.Interval;
import org.gec.api.Link;
import org.gec.api.Parameters;
import org.gec.core.internal.entropy.Entropies;
import org.gec.core.internal.entropy.Wrapper;

/** A third party's link, whose exceptions and NaNs are blamed on its jar. */
final class GuardedLink extends Wrapper implements Link {
    private final Link link;
    private final Blame blame;
    private final Interval domain;
    private final Entropy entropy;

    GuardedLink(Link link, Blame blame) {
        super(link);
        this.link = link;
        this.blame = blame;
        domain = link.domain();
        entropy = new GuardedEntropy(link.entropy(), blame);
    }

    @Override
    public Link withParameters(Parameters parameters) {
        return new GuardedLink(Entropies.complete(link.withParameters(parameters)), blame);
    }

    @Override
    public double probability(double predictor) {
        return blame.number("probability", link::probability, predictor);
    }

    @Override
    public Interval domain() {
        return domain;
    }

    @Override
    public double density(double predictor) {
        return blame.number("density", link::density, predictor);
    }

    @Override
    public double quantile(double probability) {
        return blame.number("quantile", link::quantile, probability);
    }

    @Override
    public Entropy entropy() {
        return entropy;
    }
}
