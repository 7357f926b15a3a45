package org.gec.simulation;

import org.gec.core.GecException;
import org.gec.core.Notice;

/**
 * One kind of failure or warning that one estimator met.
 *
 * @param estimator the estimator's name
 * @param code the kind, as in {@link GecException#code} and {@link Notice#code}
 * @param count the number of replicates that met it
 * @param firstReplicate the first of them, numbered from 1
 * @param message what that replicate said
 */
public record Incident(String estimator, String code, int count, int firstReplicate, String message) {}
