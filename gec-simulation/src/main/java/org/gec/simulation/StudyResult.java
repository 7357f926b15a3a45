package org.gec.simulation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gec.core.Notice;

/**
 * What a study found. It is the same to the bit at any number of threads.
 *
 * @param title the study's title; may be empty
 * @param population what messages call the population
 * @param populationSize N
 * @param replicates the number of samples drawn
 * @param seed the seed of the draws
 * @param meanSampleSize the samples' mean size
 * @param results one row for each estimator and estimand, in the study's order
 * @param failures why estimators gave no estimate
 * @param estimatorWarnings what estimators warned of while giving one
 * @param warnings what a user should know of the study as a whole, such as strata that get no units
 * @param settings the study as resolved, under keys such as {@code sampling.design} and {@code estimators.NAME.model}
 */
public record StudyResult(
        String title,
        String population,
        int populationSize,
        int replicates,
        long seed,
        double meanSampleSize,
        List<Performance> results,
        List<Incident> failures,
        List<Incident> estimatorWarnings,
        List<Notice> warnings,
        Map<String, String> settings) {
    /** Keeps its own copies. */
    public StudyResult {
        results = List.copyOf(results);
        failures = List.copyOf(failures);
        estimatorWarnings = List.copyOf(estimatorWarnings);
        warnings = List.copyOf(warnings);
        settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    }

    /**
     * Returns an estimator's row for the estimand with this {@link Estimand#label}, which for a mean is the outcome.
     *
     * @throws IllegalArgumentException if there is none
     */
    public Performance performance(String estimator, String estimand) {
        return results.stream()
                .filter(row -> row.estimator().equals(estimator)
                        && row.estimand().label().equals(estimand))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no result for " + estimator + " and " + estimand));
    }
}
