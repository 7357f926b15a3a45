package org.gec.core.internal.solver;

import org.gec.api.Entropy;
import org.gec.api.Interval;
import org.jspecify.annotations.Nullable;

/** How a row's weight follows from x′λ: ω = clip(s·ρ′(o + x′λ/c)), where c multiplies the row's entropy. */
public final class WeightRule {
    private final Entropy entropy;
    private final double @Nullable [] scales;
    private final double @Nullable [] offsets;
    private final double @Nullable [] rowScales;
    private final Bounds bounds;

    /** Makes a rule. Null scales are all 1, and null offsets all 0. */
    public WeightRule(Entropy entropy, double @Nullable [] scales, double @Nullable [] offsets, Bounds bounds) {
        this(entropy, scales, offsets, null, bounds);
    }

    /** Makes a rule with a c for each row; null if all are 1. */
    public WeightRule(
            Entropy entropy,
            double @Nullable [] scales,
            double @Nullable [] offsets,
            double @Nullable [] rowScales,
            Bounds bounds) {
        this.rowScales = rowScales;
        this.entropy = entropy;
        this.scales = scales;
        this.offsets = offsets;
        this.bounds = bounds;
    }

    /** Returns the entropy, which has all its functions. */
    public Entropy entropy() {
        return entropy;
    }

    /** Returns s, or null if all are 1. */
    public double @Nullable [] scales() {
        return scales;
    }

    /** Returns a row's s. */
    public double scale(int row) {
        return scales == null ? 1 : scales[row];
    }

    /** Returns o, or null if all are 0. */
    public double @Nullable [] offsets() {
        return offsets;
    }

    /** Returns c, or null if all are 1. */
    double @Nullable [] rowScales() {
        return rowScales;
    }

    /** Returns a row's c. */
    public double rowScale(int row) {
        return rowScales == null ? 1 : rowScales[row];
    }

    /** Returns the user's limits. */
    public Bounds bounds() {
        return bounds;
    }

    /** Returns this rule with other limits. */
    public WeightRule with(Bounds other) {
        return new WeightRule(entropy, scales, offsets, rowScales, other);
    }

    /** Returns this rule with other offsets. */
    public WeightRule withOffsets(double[] others) {
        return new WeightRule(entropy, scales, others, rowScales, bounds);
    }

    /** Returns whether equal rows get equal weights. */
    public boolean isUniform() {
        return scales == null && offsets == null && rowScales == null && !bounds.hasRatios();
    }

    /** Returns whether each weight is a multiple of exp(x′λ), as in raking, and so is its own slope. */
    boolean isExponential() {
        Interval domain = entropy.dualDomain();
        return !bounds.any()
                && rowScales == null
                && Double.isInfinite(domain.lower())
                && Double.isInfinite(domain.upper())
                && growsExponentiallyTo(-30)
                && growsExponentiallyTo(-3)
                && growsExponentiallyTo(1)
                && growsExponentiallyTo(5)
                && growsExponentiallyTo(30);
    }

    private boolean growsExponentiallyTo(double dual) {
        return Math.abs(entropy.weight(dual) / entropy.weight(0) / Math.exp(dual) - 1) < 1e-13;
    }

    /** Returns the wanted weight if it lies inside the domain, and otherwise one a little inside. */
    public static double inside(Interval domain, double wanted) {
        if (domain.contains(wanted)) {
            return wanted;
        }
        double end = wanted <= domain.lower() ? domain.lower() : domain.upper();
        double step = Math.min((domain.upper() - domain.lower()) / 4, end == 0 ? 1 : Math.abs(end) / 2);
        return wanted <= domain.lower() ? end + step : end - step;
    }

    /** Returns whether the entropy's domain has a finite end that no weight may have. */
    boolean hasOpenEnd() {
        Interval domain = entropy.weightDomain();
        return (Double.isFinite(domain.lower()) && !reaches(domain.lower()))
                || (Double.isFinite(domain.upper()) && !reaches(domain.upper()));
    }

    /** Returns whether a finite end of the entropy's domain is reached at a finite dual value, where ρ′ turns flat. */
    public boolean reaches(double end) {
        double inner = inside(entropy.weightDomain(), end);
        double near = entropy.dual(end + 1e-6 * (inner - end));
        double beyond = near + (near - entropy.dual(inner)) / 4;
        return entropy.dualDomain().contains(beyond) && entropy.weightSlope(beyond) == 0;
    }
}
