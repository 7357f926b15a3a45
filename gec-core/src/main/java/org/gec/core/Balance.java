package org.gec.core;

/**
 * How well one constraint holds.
 *
 * @param term its term, such as {@code region:sex}; {@code N} for the intercept and {@code g(d)} for debiasing
 * @param level its level, such as {@code north:F}; empty for a numeric term
 * @param target the population's total
 * @param before the sample's total with equal weights, or with the base weights, scaled to the final weights' sum
 * @param after the sample's total with the final weights
 * @param error |after − target| relative to Σ|ωx|, with x centred; at most 1e-10 unless the term is soft
 * @param standardizedBefore before − target per population unit, in the column's standard deviations in the sample
 * @param standardizedAfter likewise for after − target
 * @param soft whether the term is calibrated softly
 */
public record Balance(
        String term,
        String level,
        double target,
        double before,
        double after,
        double error,
        double standardizedBefore,
        double standardizedAfter,
        boolean soft) {}
