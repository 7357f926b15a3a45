package org.gec.core;

/** What a stratum with one cluster, whose variance cannot be estimated, adds to the variance. */
public enum SingleCluster {
    /** Its squared distance from the mean of all clusters, which errs on the large side. */
    ADJUST,
    /** The average of the other strata's variances. */
    AVERAGE,
    /** Nothing, as if the cluster had been taken with certainty. */
    CERTAINTY,
    /** Refuse the design. */
    FAIL
}
