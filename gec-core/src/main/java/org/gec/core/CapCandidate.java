package org.gec.core;

import java.util.List;

/**
 * A feasible cap on the weights, and what it trades.
 *
 * @param cap the greatest weight allowed; infinite for no cap
 * @param error the implied regression's cross-validated mean squared prediction error, relative to the outcome's
 *     variance and averaged over the outcomes
 * @param cappedShare the share of units at the cap
 * @param effectiveSize Kish's effective sample size
 * @param means each outcome's overall mean under this cap
 * @param chosen whether this cap gave the final weights
 */
public record CapCandidate(
        double cap, double error, double cappedShare, double effectiveSize, List<Estimate> means, boolean chosen) {
    /** Keeps its own copy of the means. */
    public CapCandidate {
        means = List.copyOf(means);
    }
}
