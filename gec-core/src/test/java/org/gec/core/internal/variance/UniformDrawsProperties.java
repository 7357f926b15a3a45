package org.gec.core.internal.variance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.apache.commons.rng.UniformRandomProvider;
import org.gec.core.internal.specification.Seeds;
import org.junit.jupiter.api.Test;

/** A seed must give the replicates that it gave in every release, which drew them by {@code nextInt}. */
class UniformDrawsProperties {
    @Property(seed = "51", tries = 50)
    void strataDrawWhatTheGeneratorWould(
            @ForAll long seed, @ForAll @Size(min = 1, max = 8) List<@IntRange(min = 2, max = 3000) Integer> strata) {
        assertSameDraws(seed, strata);
    }

    /** Among so many clusters, about 450 products are unfair and drawn again. */
    @Test
    void aLargeStratumRejectsWhatTheGeneratorWould() {
        assertSameDraws(1, List.of(2_000_003, 5));
    }

    private static void assertSameDraws(long seed, List<Integer> strata) {
        UniformRandomProvider plain = Seeds.SAMPLE_REPLICATES.stream(seed, 0);
        UniformDraws draws = new UniformDraws(Seeds.SAMPLE_REPLICATES.stream(seed, 0));
        for (int clusters : strata) {
            int[] expected = new int[clusters];
            for (int draw = 1; draw < clusters; draw++) {
                expected[plain.nextInt(clusters)]++;
            }
            assertArrayEquals(expected, draws.count(clusters, clusters - 1));
        }
    }
}
