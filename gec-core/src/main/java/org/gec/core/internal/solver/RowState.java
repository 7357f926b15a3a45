package org.gec.core.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.gec.api.Entropy;
import org.gec.api.Interval;
import org.gec.api.backend.RowFunction;
import org.gec.core.internal.kernel.SymmetricMatrix;
import org.gec.core.internal.table.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * λ, and each row's dual value, weight and slope. Quick duals are updated by adding each step, and so gather the steps'
 * rounding errors. Exact ones are recomputed from λ to 32 digits: near the edge of the feasible set x′λ cancels, and near
 * a pole of ρ′ one digit of a dual is many of a weight.
 */
final class RowState implements RowFunction {
    private static final double[] NO_ROOM = {};

    /** On fewer rows than this, a second array of slopes costs too little to be worth saving. */
    private static final int LEAST_ROWS_TO_SHARE = 1000;

    private final Workspace workspace;
    private final boolean exact;
    private final double @Nullable [] offsets;
    private final Entropy entropy;
    private final Interval domain;
    private final boolean hasEnds;
    private final double @Nullable [] scales;
    private final double @Nullable [] inverseRowScales;
    private final double @Nullable [] frequencies;
    private final @Nullable Clipping clipping;
    private final double[] @Nullable [] scratch;
    private final double harmlessDual;
    private final boolean slopesAreWeights;

    private ExactSums coefficients;
    private ExactSums trialCoefficients;
    private double[] lostDuals = new double[0];
    /** The accepted duals. Before the first step they are the offsets, and null if there are none. */
    private double @Nullable [] duals;

    /** Empty until a trial needs room, since a good start leaves nothing more to try. */
    private double[] trialDuals = NO_ROOM;

    private volatile boolean leftDomain;

    /** Of the last trial, and times the row's frequency. */
    final double[] weights;

    final double[] slopes;

    RowState(Problem problem, Workspace workspace, int workers, boolean exact) {
        this.workspace = workspace;
        this.exact = exact;
        coefficients = new ExactSums(workspace.gram().size());
        trialCoefficients = coefficients;
        WeightRule rule = problem.rule();
        int rows = problem.constraints().rows();
        entropy = rule.entropy();
        domain = entropy.dualDomain();
        hasEnds = Double.isFinite(domain.lower()) || Double.isFinite(domain.upper());
        scales = rule.scales();
        double[] rowScales = rule.rowScales();
        inverseRowScales = rowScales == null
                ? null
                : Arrays.stream(rowScales).map(scale -> 1 / scale).toArray();
        frequencies = problem.frequencies();
        clipping = rule.bounds().any() ? new Clipping(rule, rows) : null;
        harmlessDual = frequencies == null ? 0 : entropy.dual(WeightRule.inside(entropy.weightDomain(), 1));
        offsets = rule.offsets();
        duals = offsets;
        weights = new double[rows];
        slopesAreWeights = !exact && rows >= LEAST_ROWS_TO_SHARE && rule.isExponential();
        slopes = slopesAreWeights ? weights : new double[rows];
        scratch = new double[2 * workers][];
    }

    /** Tries a step, writes the column sums that it gives, and returns whether it stayed inside ρ's domain. */
    boolean trial(double[] step, double[] sums) {
        beginTrial();
        trialCoefficients = coefficients.plus(step);
        for (int column : workspace.toleranced()) {
            // The step that lets a tolerance go must leave a λ of exactly 0.
            if (step[column] == -coefficients.high[column]) {
                trialCoefficients.high[column] = 0;
                trialCoefficients.low[column] = 0;
            }
        }
        if (exact) {
            ExactSums values =
                    ExactSums.ofRows(workspace.matrix(), workspace.constraints().households(), trialCoefficients);
            values = inverseRowScales == null ? values : values.times(inverseRowScales);
            values = offsets == null ? values : values.plus(offsets);
            trialDuals = values.high;
            lostDuals = values.low;
        }
        workspace.kernel().sweep(exact ? new double[step.length] : step, this, sums);
        return !leftDomain && Double.isFinite(Vectors.largest(sums));
    }

    /** As {@link #trial}, for a first step that gives every row the same dual and weight. It reads no row. */
    boolean equalTrial(double dual, double[] sums) {
        beginTrial();
        trialCoefficients = coefficients.plus(new double[] {dual});
        SymmetricMatrix gram = workspace.gram();
        apply(0, 0, 1, new double[] {dual});
        for (double[] values : List.of(trialDuals, weights, slopes)) {
            Arrays.fill(values, values[0]);
        }
        Arrays.setAll(sums, column -> weights[0] * gram.get(column, 0));
        return !leftDomain && Double.isFinite(Vectors.largest(sums));
    }

    private void beginTrial() {
        leftDomain = false;
        if (trialDuals.length == 0) {
            trialDuals = new double[weights.length];
        }
    }

    /** Makes the last trial the point that later steps start from. */
    void accept() {
        double[] previous = duals;
        duals = trialDuals;
        // The offsets belong to the problem, so a trial must not write over them.
        trialDuals = previous == null || previous == offsets ? NO_ROOM : previous;
        coefficients = trialCoefficients;
    }

    /** Returns the accepted point, for {@link #returnTo}. */
    ExactSums point() {
        return coefficients;
    }

    /** Makes an earlier point the accepted one, and writes its column sums. Only for exact duals. */
    void returnTo(ExactSums point, double[] sums) {
        coefficients = point;
        trial(new double[sums.length], sums);
        accept();
    }

    boolean isExact() {
        return exact;
    }

    /** Returns whether the weights and the slopes are one array. */
    boolean slopesAreWeights() {
        return slopesAreWeights;
    }

    /** Returns the accepted λ of the extended matrix. */
    double[] coefficients() {
        return coefficients.high;
    }

    /** Returns the accepted dual values, before clipping. */
    double[] duals() {
        return Objects.requireNonNull(duals);
    }

    @Override
    public void apply(int worker, int from, int count, double[] values) {
        if (leftDomain) {
            return;
        }
        double[] blockDuals = buffer(2 * worker);
        double[] blockSlopes = buffer(2 * worker + 1);
        // Copied first, since the compiler vectorises only loops whose arrays share an index.
        double[] before = exact ? trialDuals : duals;
        if (before == null) {
            Arrays.fill(blockDuals, 0);
        } else {
            System.arraycopy(before, from, blockDuals, 0, count);
        }
        if (!exact) {
            divideByRowScales(from, count, values);
            add(values, count, blockDuals);
            System.arraycopy(blockDuals, 0, trialDuals, from, count);
        }
        if (clipping != null) {
            clipping.clipDuals(from, count, blockDuals);
        }
        if (frequencies != null) {
            disarmOmitted(frequencies, from, count, blockDuals);
        }
        if (hasEnds && !allInside(blockDuals, count)) {
            leftDomain = true;
            return;
        }
        entropy.weightsAndSlopes(blockDuals, values, blockSlopes, count);
        if (exact) {
            addLostDigits(from, count, blockDuals, blockSlopes, values);
        }
        multiply(scales, from, count, values, blockSlopes);
        if (clipping != null) {
            clipping.clipWeights(from, count, exact ? null : trialDuals, values, blockSlopes);
        }
        multiply(frequencies, from, count, values, blockSlopes);
        divideByRowScales(from, count, blockSlopes);
        System.arraycopy(values, 0, weights, from, count);
        if (!slopesAreWeights) {
            System.arraycopy(blockSlopes, 0, slopes, from, count);
        }
    }

    private static void add(double[] changes, int count, double[] block) {
        for (int i = 0; i < count; i++) {
            block[i] += changes[i];
        }
    }

    /** Past a limit this goes on along the tangent, so that weights meet the limit without a jump. */
    private void addLostDigits(int from, int count, double[] blockDuals, double[] blockSlopes, double[] values) {
        for (int i = 0; i < count; i++) {
            values[i] += blockSlopes[i] * ((trialDuals[from + i] - blockDuals[i]) + lostDuals[from + i]);
        }
    }

    /** Gives the rows of frequency 0 a dual inside the domain. A bootstrap omits them at random, so a branch would stall. */
    private void disarmOmitted(double[] counts, int from, int count, double[] block) {
        long harmless = Double.doubleToRawLongBits(harmlessDual);
        for (int i = 0; i < count; i++) {
            long omitted = ((Double.doubleToRawLongBits(counts[from + i]) & Long.MAX_VALUE) - 1) >> 63;
            block[i] =
                    Double.longBitsToDouble((Double.doubleToRawLongBits(block[i]) & ~omitted) | (harmless & omitted));
        }
    }

    private void divideByRowScales(int from, int count, double[] block) {
        if (inverseRowScales != null) {
            for (int i = 0; i < count; i++) {
                block[i] *= inverseRowScales[from + i];
            }
        }
    }

    private boolean allInside(double[] block, int count) {
        double lower = domain.lower();
        double upper = domain.upper();
        for (int i = 0; i < count; i++) {
            if (!(block[i] > lower && block[i] < upper)) {
                return false;
            }
        }
        return true;
    }

    private static void multiply(double @Nullable [] factors, int from, int count, double[] first, double[] second) {
        if (factors != null) {
            for (int i = 0; i < count; i++) {
                first[i] *= factors[from + i];
                second[i] *= factors[from + i];
            }
        }
    }

    private double[] buffer(int index) {
        double[] buffer = scratch[index];
        if (buffer == null) {
            buffer = new double[Math.min(MAX_ROWS, weights.length)];
            scratch[index] = buffer;
        }
        return buffer;
    }
}
