package org.gec.core;

import java.util.Map;

/**
 * The regression of an outcome y on the last step's columns x with weights q = ρ″. The calibrated total is
 * {@link #prediction} + {@link #correction}. Only GEC implements this interface.
 */
public interface Regression {
    /** Returns γ = (Σqxx′)⁻¹Σqxy, named as in {@link Step#multipliers}. */
    Map<String, Double> coefficients();

    /** Returns q for each row of the sample; 0 for a row whose weight is at a bound. */
    double[] weights();

    /** Returns T′γ, the population's total of the fitted values. */
    double prediction();

    /** Returns Σω(y − x′γ). */
    double correction();
}
