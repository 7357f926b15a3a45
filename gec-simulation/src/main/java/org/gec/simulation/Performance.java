package org.gec.simulation;

/**
 * How well one estimator estimates one quantity θ, over the R replicates in which it succeeded. Write tᵣ for the
 * estimates, t̄ for their mean, s² for their variance with divisor R − 1, and vᵣ for the variance estimates.
 *
 * @param estimator the estimator's name
 * @param estimand what it estimates
 * @param bias t̄ − θ
 * @param se s, the estimator's true standard error
 * @param rmse the root of the mean of (tᵣ − θ)²
 * @param rb the variance estimate's relative bias, v̄/s² − 1
 * @param cr the share of intervals that cover θ, from 0 to 1
 * @param length the intervals' mean length
 * @param confidence the intervals' nominal level
 * @param successes R
 * @param failures the replicates that gave no estimate
 */
public record Performance(
        String estimator,
        Estimand estimand,
        Measure bias,
        Measure se,
        Measure rmse,
        Measure rb,
        Measure cr,
        Measure length,
        double confidence,
        int successes,
        int failures) {}
