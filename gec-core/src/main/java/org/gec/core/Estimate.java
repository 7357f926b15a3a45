package org.gec.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An estimate with its standard error and confidence interval. A total is Σωy and a mean is Σωy/Σω, over the rows of
 * the domain whose outcome is not missing.
 *
 * @param outcome the outcome's column
 * @param level for a categorical outcome, the level whose share or count this is
 * @param statistic what is estimated
 * @param probability for a quantile, its probability
 * @param domain the level of each column that defines the domain; empty for the whole population
 * @param estimate the calibrated estimate
 * @param se its standard error
 * @param lower the interval's lower end
 * @param upper the interval's upper end
 * @param unweighted the same statistic had every row the same weight
 * @param count the rows that it rests on
 * @param missing the domain's rows that lack the outcome
 * @param reference the reference survey's own estimate, if it has the outcome and the domain's columns
 */
public record Estimate(
        String outcome,
        @Nullable String level,
        Statistic statistic,
        @Nullable Double probability,
        Map<String, String> domain,
        double estimate,
        double se,
        double lower,
        double upper,
        double unweighted,
        int count,
        int missing,
        @Nullable Estimate reference) {
    /** Keeps its own copy of the domain. */
    public Estimate {
        domain = Collections.unmodifiableMap(new LinkedHashMap<>(domain));
    }

    /** What an estimate estimates. */
    public enum Statistic {
        /** A mean, or a level's share. */
        MEAN,
        /** A total, or a level's count. */
        TOTAL,
        /** The least value at which the weighted distribution function reaches the probability. */
        QUANTILE
    }
}
