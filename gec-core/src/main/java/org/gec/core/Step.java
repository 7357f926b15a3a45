package org.gec.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One solve of Σωx = T.
 *
 * @param propensity whether it fitted a propensity model, as step one does
 * @param formula its terms
 * @param entropy its entropy, or its link if it fitted a propensity model
 * @param iterations the solver's iterations
 * @param multipliers λ in the user's units, under names such as {@code (Intercept)}, {@code sex=M} and {@code income};
 *     a factor's first level has 0
 */
public record Step(
        boolean propensity, String formula, String entropy, int iterations, Map<String, Double> multipliers) {
    /** Keeps its own copy of the multipliers. */
    public Step {
        multipliers = Collections.unmodifiableMap(new LinkedHashMap<>(multipliers));
    }

    /** Returns φ = −λ, the coefficients of a propensity model π = F(x′φ). */
    public Map<String, Double> propensityCoefficients() {
        Map<String, Double> coefficients = new LinkedHashMap<>();
        multipliers.forEach((name, value) -> coefficients.put(name, 0 - value));
        return Collections.unmodifiableMap(coefficients);
    }
}
