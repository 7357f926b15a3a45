package org.gec.api;

/**
 * A strictly convex function G of a weight ω, with derivative g and convex conjugate ρ. Calibration minimises ΣG(ω)
 * subject to the totals, which gives ω = ρ′(ν) for a dual value ν that is linear in the covariates.
 *
 * <p>Implement either {@link #value} with {@link #weightDomain}, or {@link #weight} alone. GEC derives numerically
 * whatever is left out, so the other methods only add speed. A method that is left out throws {@link
 * UnsupportedOperationException}, which is how GEC tells.
 *
 * <p>Functions are called only inside the domains that are stated. If {@link #weight} comes without {@link
 * #dualDomain}, GEC takes the stretch around a positive weight on which it is finite and does not fall, up to a
 * pole or to where it levels off.
 */
public interface Entropy extends Plugin {
    /**
     * Returns this entropy with the values of its {@link #parameters}.
     *
     * @throws IllegalArgumentException if a value is out of range
     */
    default Entropy withParameters(Parameters parameters) {
        return this;
    }

    /**
     * Returns the interior of G's domain. Weights lie inside it, or at an end where g stays finite (as 0 for Rényi's
     * entropy with α &gt; 0).
     */
    default Interval weightDomain() {
        throw new UnsupportedOperationException("weightDomain");
    }

    /** Returns G(ω). */
    default double value(double weight) {
        throw new UnsupportedOperationException("value");
    }

    /** Returns g(ω) = G′(ω), the dual value that gives this weight. */
    default double dual(double weight) {
        throw new UnsupportedOperationException("dual");
    }

    /** Returns the dual values at which ρ′ is finite. It may be flat on a part, where weights sit at an end. */
    default Interval dualDomain() {
        throw new UnsupportedOperationException("dualDomain");
    }

    /** Returns ρ(ν) = sup{νω − G(ω)}. */
    default double conjugate(double dual) {
        throw new UnsupportedOperationException("conjugate");
    }

    /** Returns ρ′(ν) = g⁻¹(ν), which never decreases. */
    default double weight(double dual) {
        throw new UnsupportedOperationException("weight");
    }

    /** Returns ρ″(ν), the unit's weight q in the implied regression. */
    default double weightSlope(double dual) {
        throw new UnsupportedOperationException("weightSlope");
    }

    /**
     * Writes ρ′ and ρ″ of the first {@code count} duals. The solver calls only this, on a few hundred rows at a time, so
     * override it when the two share their work. It is used only if {@link #weight} and {@link #weightSlope} are given.
     */
    default void weightsAndSlopes(double[] duals, double[] weights, double[] slopes, int count) {
        for (int i = 0; i < count; i++) {
            weights[i] = weight(duals[i]);
            slopes[i] = weightSlope(duals[i]);
        }
    }
}
