package org.gec.testkit;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.gec.api.backend.Backend;
import org.gec.testkit.internal.BackendChecks;
import org.junit.jupiter.api.Test;

/** The tests that every backend must pass. Extend it and return yours. With jqwik, random shapes are tried too. */
@SuppressWarnings("exports") // JUnit and jqwik stay optional, so they cannot be required transitively.
public abstract class BackendContract {
    /** Makes the tests. */
    protected BackendContract() {}

    /** Returns the backend to test. */
    protected abstract Backend backend();

    @Test
    final void multiplies() {
        require("multiply");
    }

    @Test
    final void multipliesTransposed() {
        require("multiply-transposed");
    }

    @Test
    final void sweepsEachRowOnce() {
        require("sweep");
    }

    @Test
    final void sumsCrossProducts() {
        require("cross-product");
    }

    @Test
    final void givesTheSameBitsOnAnyNumberOfThreads() {
        require("thread-count");
    }

    @Test
    final void agreesWithTheDefaultBackendOnASolve() {
        require("solve");
    }

    @Property(seed = "1", tries = 25)
    final void passesMatchPlainLoopsForAnyShape(
            @ForAll @IntRange(min = 1, max = 1500) int rows,
            @ForAll @IntRange(max = 4) int codedTerms,
            @ForAll @IntRange(min = 1, max = 20) int numericColumns) {
        new BackendChecks(backend()).passesOn(rows, codedTerms, numericColumns);
    }

    private void require(String property) {
        new BackendChecks(backend()).checklist().require(property);
    }
}
