package org.gec.core;

/**
 * Recalibrated weights whose spread gives the variance, Σ scale(r)·(θᵣ − θ)², around the full sample's estimate θ. In
 * R's {@code survey::svrepdesign} that is {@code type = "other", scale = 1, rscales, mse = TRUE}. Only GEC implements
 * this interface.
 */
public interface ReplicateWeights {
    /** Returns the number of replicates. */
    int count();

    /** Returns a replicate's weight for each row of the sample. */
    double[] weights(int replicate);

    /** Returns the factor of a replicate's squared deviation. */
    double scale(int replicate);
}
