package org.gec.simulation;

/**
 * A performance measure, which a finite number of replicates only estimates. Either number is NaN when too few
 * replicates succeeded to give it.
 *
 * @param value the measure, unscaled
 * @param mcse its Monte-Carlo standard error
 */
public record Measure(double value, double mcse) {}
