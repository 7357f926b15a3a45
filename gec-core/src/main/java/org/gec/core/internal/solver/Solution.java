package org.gec.core.internal.solver;

import java.util.Arrays;

/** Weights that passed their audit, with what variance estimation needs of the solve. Do not change the arrays. */
public final class Solution {
    private final Problem problem;
    private final Basis basis;
    private final double[] multipliers;
    private final double[] weights;
    private final double[] slopes;
    private final boolean vanishes;
    private final double[] ridge;
    private final int[] binding;
    private final Audit audit;
    private final int iterations;
    private boolean fragile;

    Solution(
            Problem problem,
            Basis basis,
            double[] multipliers,
            double[] weights,
            double[] slopes,
            boolean vanishes,
            double[] ridge,
            int[] binding,
            Audit audit,
            int iterations) {
        this.problem = problem;
        this.basis = basis;
        this.multipliers = multipliers;
        this.weights = weights;
        this.slopes = slopes;
        this.vanishes = vanishes;
        this.ridge = ridge;
        this.binding = binding;
        this.audit = audit;
        this.iterations = iterations;
    }

    /** Returns this as the solution of a problem in which these exact columns had tolerances, which bind. */
    Solution of(Problem toleranced, int[] held, Audit again) {
        return new Solution(
                toleranced,
                basis,
                multipliers,
                weights,
                slopes,
                vanishes,
                ridge,
                Indices.join(held, binding),
                again,
                iterations);
    }

    Solution fragile(boolean is) {
        fragile = is;
        return this;
    }

    /** Returns whether the columns' last digits would move the weights, and no sounder solution was found. */
    public boolean isFragile() {
        return fragile;
    }

    /** Returns whether some weight has all but reached an end of the entropy's domain that no weight may have. */
    public boolean hasVanishingWeights() {
        return vanishes;
    }

    /** Returns whether a numeric column binds that the basis has no room for, as one that is nearly dependent. */
    boolean leavesOutANumber() {
        int columns = constraints().columns();
        int[] kept = Arrays.stream(basis.active())
                .map(column -> column < columns
                        ? column
                        : basis.standIns().get(column - columns).remainder().column)
                .toArray();
        return Arrays.stream(binding)
                .anyMatch(column -> !Indices.has(kept, column)
                        && !constraints().block(column).isIndicator());
    }

    /** Returns the problem that it solves. */
    public Problem problem() {
        return problem;
    }

    /** Returns the problem's equations. */
    public Constraints constraints() {
        return problem.constraints();
    }

    /** Returns the independent columns among the exact ones and those that bind. */
    public Basis basis() {
        return basis;
    }

    /** Returns λ, in the user's units. */
    public double[] multipliers() {
        return multipliers;
    }

    /** Returns ω, times each row's frequency. */
    public double[] weights() {
        return weights;
    }

    /** Returns q, times each row's frequency. */
    public double[] slopes() {
        return slopes;
    }

    /** Returns the penalty on each column of the extended matrix, in internal units. */
    public double[] ridge() {
        return ridge;
    }

    /** Returns the toleranced columns whose sums are held at an end of their range. */
    public int[] binding() {
        return binding;
    }

    /** Returns the columns whose totals disagreed with those of others by rounding, and are missed by that much. */
    public int[] missedByRounding() {
        Constraints constraints = constraints();
        int[] ofTotals = Indices.where(
                Indices.upTo(constraints.columns()),
                column -> constraints.block(column).kind() == Block.Kind.HARD);
        return missed(ofTotals, 2 * Audit.TOLERANCE);
    }

    /** Returns those of these columns whose totals are missed by more than this share of their magnitude. */
    int[] missed(int[] columns, double tolerance) {
        double[] targets = constraints().targets();
        return Indices.where(columns, column -> audit.error(column, targets[column]) > tolerance);
    }

    /** Returns the sums recomputed from the weights. */
    public Audit audit() {
        return audit;
    }

    /** Returns the number of iterations. */
    public int iterations() {
        return iterations;
    }
}
