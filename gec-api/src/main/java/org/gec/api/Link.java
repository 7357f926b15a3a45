package org.gec.api;

/**
 * The increasing inverse link F of a propensity model, π = F(η). It defines an entropy through ρ′(ν) = 1/F(−ν) and
 * g(ω) = −F⁻¹(1/ω), whose calibration weights are the inverse propensities.
 *
 * <p>Only {@link #probability} is required. A method that is left out throws {@link UnsupportedOperationException},
 * and GEC derives it numerically.
 */
public interface Link extends Plugin {
    /**
     * Returns this link with the values of its {@link #parameters}.
     *
     * @throws IllegalArgumentException if a value is out of range
     */
    default Link withParameters(Parameters parameters) {
        return this;
    }

    /** Returns F(η). Keep its relative accuracy as it nears 0, where the weights are large. */
    double probability(double predictor);

    /** Returns the predictors η at which F is defined. */
    default Interval domain() {
        return Interval.ALL;
    }

    /** Returns F′(η). */
    default double density(double predictor) {
        throw new UnsupportedOperationException("density");
    }

    /** Returns F⁻¹(π). */
    default double quantile(double probability) {
        throw new UnsupportedOperationException("quantile");
    }

    /** Returns this link's entropy, if it has a closed form. */
    default Entropy entropy() {
        throw new UnsupportedOperationException("entropy");
    }
}
