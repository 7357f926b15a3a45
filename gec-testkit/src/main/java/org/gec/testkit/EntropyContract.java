package org.gec.testkit;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.gec.api.Entropy;
import org.gec.testkit.internal.EntropyChecks;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/**
 * The tests that every entropy must pass. Extend it and return yours. It needs JUnit Jupiter; with jqwik too, the
 * identities are also tried at random weights.
 */
@SuppressWarnings("exports") // JUnit and jqwik stay optional, so they cannot be required transitively.
public abstract class EntropyContract {
    private @Nullable EntropyChecks checks;

    /** Makes the tests. */
    protected EntropyContract() {}

    /** Returns the entropy to test, with its parameters set. */
    protected abstract Entropy entropy();

    @Test
    final void givesEnoughToDeriveTheRest() {
        require("definition");
    }

    @Test
    final void neverGivesNaN() {
        require("nan");
    }

    @Test
    final void isConvex() {
        require("convexity");
    }

    @Test
    final void weightInvertsDual() {
        require("inverse");
    }

    @Test
    final void derivativesMatchDifferences() {
        require("derivatives");
    }

    @Test
    final void valueAndConjugateAreConjugate() {
        require("conjugacy");
    }

    @Test
    final void domainsMatch() {
        require("domain-ends");
    }

    @Test
    final void batchMatchesSingleCalls() {
        require("batch");
    }

    @Test
    final void recoversKnownWeights() {
        require("solve");
    }

    @Property(seed = "1", tries = 100)
    final void identitiesHoldAtAnyWeight(@ForAll @DoubleRange(min = 0, max = 1) @Scale(9) double place) {
        checks().identitiesAt(place);
    }

    void require(String property) {
        checks().checklist().require(property);
    }

    /** Keeps a derived entropy's tables from one try of a property to the next. */
    private EntropyChecks checks() {
        if (checks == null) {
            checks = new EntropyChecks(entropy());
        }
        return checks;
    }
}
