package org.gec.api.sampling;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** A sampling design that is prepared for one population. Many threads draw from it at once. */
public interface Sampler {
    /** Returns the distinct units of one sample, which depend on nothing but the numbers that {@code random} yields. */
    int[] draw(RandomGenerator random);

    /** Returns the probability that a draw includes this unit. */
    double inclusionProbability(int unit);

    /** Returns the columns that the design stratifies by, for the variance of a reference survey drawn with it. */
    default List<String> strata() {
        return List.of();
    }

    /** Returns the column whose groups the design draws whole, for the same purpose. */
    default Optional<String> cluster() {
        return Optional.empty();
    }

    /** Returns what users should know of the design on this population, such as strata that get no units. */
    default List<String> warnings() {
        return List.of();
    }
}
