package org.gec.core;

/**
 * The weights of the rows that were used.
 *
 * @param count their number, n
 * @param sum Σω
 * @param min the least
 * @param max the greatest
 * @param effectiveSize Kish's effective sample size, (Σω)²/Σω²
 * @param designEffect n divided by the effective size
 * @param negative how many are below 0
 * @param atBound how many sit at a bound that the user set
 */
public record WeightSummary(
        int count,
        double sum,
        double min,
        double max,
        double effectiveSize,
        double designEffect,
        int negative,
        int atBound) {}
