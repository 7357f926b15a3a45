package org.gec.testkit;

import org.gec.api.Entropy;
import org.gec.api.Link;
import org.gec.core.Plugins;
import org.gec.testkit.internal.LinkChecks;
import org.junit.jupiter.api.Test;

/** The tests that every link must pass, those of its entropy included. Extend it and return yours. */
@SuppressWarnings("exports") // JUnit stays optional, so it cannot be required transitively.
public abstract class LinkContract extends EntropyContract {
    /** Makes the tests. */
    protected LinkContract() {}

    /** Returns the link to test, with its parameters set. */
    protected abstract Link link();

    @Override
    protected final Entropy entropy() {
        return Plugins.complete(link()).entropy();
    }

    @Test
    final void probabilityIncreases() {
        require("probability");
    }

    @Test
    final void densityMatchesDifferences() {
        require("density");
    }

    @Test
    final void quantileInvertsProbability() {
        require("quantile");
    }

    @Test
    final void weightsAreInverseProbabilities() {
        require("inverse-probability");
    }

    @Override
    final void require(String property) {
        new LinkChecks(link()).checklist().require(property);
    }
}
