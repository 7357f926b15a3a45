package org.gec.core.internal.solver;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.Kernel;
import org.gec.core.internal.kernel.SymmetricMatrix;
import org.gec.core.internal.table.Vectors;
import org.jspecify.annotations.Nullable;

/** Constraints made ready for one solve: a kernel, the unweighted cross-product, and a basis found from it. */
public final class Workspace implements AutoCloseable {
    private final Constraints constraints;
    private final double[] frequencies;

    /** By dropped column: at once for the numeric ones, and for the rest when their totals are in doubt. */
    private final Map<Integer, Remainder> dependencies;

    private final int[] toleranced;
    private int[] loose;
    private double[] slack = new double[0];
    private final Basis basis;
    private final boolean startsFromHessian;
    private final Span span;
    private final TypicalSizes sizes;

    /**
     * Finds a basis among those of the given columns that have no tolerance, earlier ones first.
     *
     * @param frequencies how many units each row stands for
     */
    public Workspace(Constraints constraints, int[] columns, double[] frequencies, Engine engine) {
        this(constraints, columns, frequencies, engine, null);
    }

    /** As the public constructor, but takes X′X and the basis from a guide, if there is one. */
    Workspace(Constraints constraints, int[] columns, double[] frequencies, Engine engine, @Nullable Guide guide) {
        startsFromHessian = guide != null && guide.isHessian;
        this.constraints = constraints;
        this.frequencies = frequencies;
        BasisSearch search = new BasisSearch(constraints, columns, frequencies, engine, guide);
        span = search.span();
        basis = search.basis;
        dependencies = search.dependencies;
        toleranced = search.toleranced;
        loose = toleranced;
        sizes = new TypicalSizes(constraints, span, basis.standIns(), toleranced);
    }

    /** Returns the combination that shows a dropped column to be dependent, checked against the rows. */
    Remainder dependency(int column) {
        return dependencies.computeIfAbsent(column, key -> span.examine(key, -1).remainder());
    }

    /** Returns a dropped column whose total plainly differs from the one that the active columns imply, or −1. */
    public int contradictedColumn() {
        double[] targets = targets();
        double[] linear = span.factor.solve(targets);
        double[] magnitudes = typicalMagnitudes();
        for (int column : basis.dropped()) {
            double gap = targets[column] - Vectors.dot(span.gramRow(column), linear);
            if (Math.abs(gap) > TypicalSizes.GROSS_DISAGREEMENT * magnitudes[column]
                    && TypicalSizes.isGross(dependency(column), magnitudes)) {
                return column;
            }
        }
        return -1;
    }

    /** Returns the verdict on a dropped column, with the columns that it depends on. No smaller set is dependent. */
    Unsolved contradiction(int column) {
        Remainder dependency = dependency(column);
        double[] combination = dependency.combination;
        IntStream others = IntStream.range(0, combination.length)
                .filter(k ->
                        k != column && Math.abs(combination[k]) * rootMeanSquare(k) > 1e-7 * rootMeanSquare(column));
        double implied = constraints.block(column).targets()[constraints.level(column)]
                - dependency.total / constraints.scale(column);
        return Unsolved.contradiction(
                implied, IntStream.concat(IntStream.of(column), others).toArray());
    }

    /** Returns the coefficients of the least-squares regression of these values on the active columns. */
    public double[] regress(double[] values) {
        return span.factor.solve(span.sums(values));
    }

    /** Returns √(Σx²/n) for a column. */
    public double rootMeanSquare(int column) {
        return span.rootMeanSquare(column);
    }

    /** Returns the size of an average weight, which sets the scale of everything else. */
    double typicalWeight() {
        return sizes.weight();
    }

    /** Returns a guess at each column's Σ|ωx|. */
    double[] typicalMagnitudes() {
        return sizes.magnitudes();
    }

    double[] frequencies() {
        return frequencies;
    }

    /** Returns the constraints. */
    public Constraints constraints() {
        return constraints;
    }

    /** Returns the passes over the extended matrix. */
    public Kernel kernel() {
        return span.kernel;
    }

    /** Returns the matrix with its stand-ins. */
    DesignMatrix matrix() {
        return span.matrix;
    }

    /** Returns the basis of the exact columns. */
    public Basis basis() {
        return basis;
    }

    /** Returns the columns whose own tolerances bind at these multipliers. */
    int[] binding(double[] multipliers) {
        return Indices.where(toleranced, column -> multipliers[column] != 0);
    }

    /** Returns whether the columns that bind at these multipliers nearly depend on each other or on the basis. */
    boolean bindsWeakly(double[] multipliers) {
        return !span.isClearlyIndependent(Indices.join(basis.active(), binding(multipliers)));
    }

    /** Returns the basis with as many of these toleranced columns as are independent. */
    Basis basisWith(int[] binding) {
        return binding.length == 0
                ? basis
                : basis.with(span.factor(Indices.join(basis.active(), binding)).kept());
    }

    /** Returns the extended matrix's columns that have a tolerance. They may depend on each other and on the basis. */
    int[] toleranced() {
        return loose;
    }

    /** Returns the active columns that have no tolerance. */
    int[] exact() {
        return Indices.where(basis.active(), column -> slack(column) == 0);
    }

    /**
     * Lets each column be missed by the rounding of its total, where that is more than the audit would ignore. For
     * a stand-in, the rounding of huge totals may be much of its own.
     *
     * @param arithmetic the share to allow of the rounding from arithmetic
     * @param printing the share to allow of that from printing
     * @return whether this differs from what was allowed before
     */
    boolean allowRounding(double arithmetic, double printing) {
        double[] magnitudes = typicalMagnitudes();
        double[] before = Arrays.copyOf(slack, magnitudes.length);
        slack = new double[magnitudes.length];
        for (int column : Indices.join(basis.active(), toleranced)) {
            double amount = rounding(column, magnitudes, arithmetic, printing);
            slack[column] = amount > Audit.TOLERANCE / 1000 * magnitudes[column] ? amount : 0;
        }
        loose = Indices.join(toleranced, Indices.where(basis.active(), column -> slack[column] > 0));
        return !Arrays.equals(slack, before);
    }

    private double rounding(int column, double[] magnitudes, double arithmetic, double printing) {
        if (column < constraints.columns()) {
            return arithmetic * Remainder.ROUNDING / 4 * constraints.uncentred(column, magnitudes);
        }
        Remainder remainder =
                basis.standIns().get(column - constraints.columns()).remainder();
        return stretch(column) * (arithmetic * remainder.noise(magnitudes) + printing * remainder.printing(magnitudes));
    }

    private double slack(int column) {
        return column < slack.length ? slack[column] : 0;
    }

    /** Returns what {@link #allowRounding} allowed a column on a guess at Σ|ωx|, as far as the true ones bear it out. */
    double slack(int column, double[] magnitudes) {
        return slack(column) == 0 ? 0 : Math.min(slack(column), rounding(column, magnitudes, 1, 1));
    }

    /** Returns the user's column that one of the extended matrix is or stands in for. */
    int original(int column) {
        return span.original(column);
    }

    /** Returns the factor from the internal units of that column to this one's. */
    double stretch(int column) {
        return column < constraints.columns()
                ? 1
                : basis.standIns().get(column - constraints.columns()).scale();
    }

    /** Returns the extended matrix's tolerances, which are 0 but for {@link #toleranced}. */
    double[] tolerances() {
        double[] tolerances = Arrays.copyOf(slack, span.gram.size());
        for (int column : toleranced) {
            tolerances[column] += stretch(column) * constraints.tolerance(original(column));
        }
        return tolerances;
    }

    /** Returns the number of units that the rows stand for. */
    public double units() {
        return span.units();
    }

    /** Returns the extended matrix's totals. */
    public double[] targets() {
        return sizes.targets();
    }

    /** Returns Σqxx′ for the extended matrix. */
    SymmetricMatrix crossProduct(double[] rowWeights) {
        return span.crossProduct(rowWeights);
    }

    /** Returns whether {@link #gram} is a Hessian near the solution, divided by the mean slope. */
    boolean startsFromHessian() {
        return startsFromHessian;
    }

    /** Returns X′X for the extended matrix. */
    SymmetricMatrix gram() {
        return span.gram;
    }

    /** Returns the factorisation of X′X on the active columns. */
    Cholesky factor() {
        return span.factor;
    }

    @Override
    public void close() {
        span.close();
    }
}
