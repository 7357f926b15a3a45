package org.gec.core.internal.solver;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.gec.api.backend.CodedTerm;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.Kernel;
import org.gec.api.backend.NumericColumn;
import org.gec.core.internal.kernel.RoughProducts;
import org.gec.core.internal.kernel.SymmetricMatrix;
import org.gec.core.internal.table.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A likeness of X′X that costs far less than the real one, with its factorisation. It names the independent columns and steers
 * Newton's method, while every gradient and the audit stay exact. So a poor guide can slow a solve, but cannot change its weights.
 * Several threads may share one.
 */
public final class Guide {
    /** A column that keeps less than this share of its squared length is taken to depend on the others. */
    private static final double LEAST_PIVOT = 1e-9;

    /** Single precision could hide a dependence among columns with an eigenvalue below this, on the scale of correlations. */
    private static final double LEAST_ROUGH_EIGENVALUE = 1e-3;

    private static final int INVERSE_ITERATIONS = 3;

    /** Raking so many rows to margins takes its guide from one row in {@link #THINNING}. Other entropies would need more steps for it. */
    private static final int LEAST_ROWS_TO_THIN = 400_000;

    private static final int THINNING = 8;
    private static final int LEAST_ROWS_PER_LEVEL = 50;

    private final DesignMatrix matrix;
    final SymmetricMatrix product;
    final Cholesky factor;

    /** Whether it is a Hessian near the solution, divided by the mean slope, so that Newton's method needs no other. */
    final boolean isHessian;

    private Guide(Constraints constraints, SymmetricMatrix product, boolean isHessian) {
        matrix = constraints.matrix();
        this.product = product;
        this.isHessian = isHessian;
        factor = new Cholesky(product, constraints.hardColumns(), column -> LEAST_PIVOT * product.diagonal(column));
    }

    /** Returns whether a guide may serve: the problem is large, and each of its columns varies and has an exact total. */
    private static boolean suits(Constraints constraints) {
        for (int column = 0; column < constraints.columns(); column++) {
            if (constraints.block(column).kind() == Block.Kind.SOFT
                    || constraints.tolerance(column) > 0
                    || constraints.isConstant(column)) {
                return false;
            }
        }
        return !SecondOpinion.isAvailable(constraints);
    }

    /** Returns a solution's Hessian as the guide of its replicates, unless its numeric columns are dependent or nearly so. */
    public static Optional<Guide> ofReplicates(Solution whole, Supplier<SymmetricMatrix> hessian) {
        double slopes = Vectors.sum(whole.slopes());
        if (!suits(whole.constraints()) || !whole.basis().standIns().isEmpty() || !(slopes > 0)) {
            return Optional.empty();
        }
        SymmetricMatrix product = hessian.get().zeros();
        product.addScaled(Vectors.sum(whole.problem().allFrequencies()) / slopes, hessian.get());
        Guide guide = new Guide(whole.constraints(), product, true);
        boolean hasSameBasis = Arrays.equals(guide.factor.kept(), whole.basis().active());
        return hasSameBasis && guide.keepsEveryNumber(whole.constraints()) ? Optional.of(guide) : Optional.empty();
    }

    /** Returns the full sample's guide if this is a replicate and there is one, or else the problem's own, or null. */
    static @Nullable Guide of(Problem problem, double[] frequencies, Engine engine, Supplier<Optional<Guide>> ofWhole) {
        if (!suits(problem.constraints())) {
            return null;
        }
        Optional<Guide> shared = ofWhole.get();
        return shared.isPresent() ? shared.get() : ofItsOwn(problem, frequencies, engine);
    }

    /** Returns a likeness of the problem's X′X, or null if none saves time and can be trusted. */
    private static @Nullable Guide ofItsOwn(Problem problem, double[] frequencies, Engine engine) {
        Constraints constraints = problem.constraints();
        DesignMatrix matrix = constraints.matrix();
        boolean isWide = RoughProducts.suit(matrix) && matrix.rows() >= 2 * matrix.columns();
        boolean isLong = matrix.rows() >= LEAST_ROWS_TO_THIN
                && problem.rule().isExponential()
                && constraints.hasIntercept()
                && constraints.blocks().stream().skip(1).allMatch(Block::isIndicator);
        if (!(isWide || isLong) || !engine.isBuiltIn()) {
            return null;
        }
        try (Kernel kernel = engine.prepare(matrix, constraints.households())) {
            if (!(kernel instanceof RoughProducts rough)) {
                return null;
            }
            return isWide
                    ? inSinglePrecision(constraints, rough.roughCrossProduct(frequencies))
                    : ofSomeRows(constraints, rough.crossProductOfSomeRows(frequencies, THINNING), frequencies);
        }
    }

    /** Single precision will do if it shows the numeric columns to be clearly independent. */
    private static @Nullable Guide inSinglePrecision(Constraints constraints, SymmetricMatrix product) {
        Guide guide = new Guide(constraints, product, false);
        return guide.keepsEveryNumber(constraints) && guide.leastEigenvalue(constraints) > LEAST_ROUGH_EIGENVALUE
                ? guide
                : null;
    }

    /**
     * Some of the rows will do for margins if they have plenty of every level, and no dependence but that each margin adds up to the
     * intercept. More rows cannot add a dependence, so all the rows then have the same basis.
     */
    private static @Nullable Guide ofSomeRows(Constraints constraints, SymmetricMatrix ofSome, double[] frequencies) {
        double units = Vectors.sum(frequencies);
        double perRow = units / frequencies.length;
        for (int column = 0; column < constraints.columns(); column++) {
            if (!(ofSome.diagonal(column) >= LEAST_ROWS_PER_LEVEL * perRow)) {
                return null;
            }
        }
        SymmetricMatrix product = ofSome.zeros();
        product.addScaled(units / ofSome.diagonal(0), ofSome);
        Guide guide = new Guide(constraints, product, false);
        return guide.factor.skipped().length == constraints.blocks().size() - 1 ? guide : null;
    }

    private boolean keepsEveryNumber(Constraints constraints) {
        return Arrays.stream(factor.skipped())
                .allMatch(column -> constraints.block(column).isIndicator());
    }

    /** Estimates the least eigenvalue of the numeric columns' part, once the indicators are eliminated, by inverse iteration. */
    private double leastEigenvalue(Constraints constraints) {
        double[] lengths = new double[product.size()];
        double[] vector = new double[lengths.length];
        for (int column = 0; column < lengths.length; column++) {
            lengths[column] = constraints.block(column).isIndicator() ? 0 : Math.sqrt(product.diagonal(column));
            // Any start will do that has no pattern, and so is orthogonal to no dependence.
            vector[column] = lengths[column] == 0 ? 0 : StrictMath.sin((double) column * column + 1);
        }
        double growth = 0;
        for (int iteration = 0; iteration < INVERSE_ITERATIONS; iteration++) {
            vector = Vectors.scaled(1 / Math.sqrt(Vectors.dot(vector, vector)), vector);
            vector = Vectors.multiplyBy(factor.solve(Vectors.times(vector, lengths)), lengths);
            growth = Math.sqrt(Vectors.dot(vector, vector));
        }
        return 1 / growth;
    }

    /** Returns its own matrix if the other has the same entries, so that what a backend has laid out for it is used again. */
    DesignMatrix inPlaceOf(DesignMatrix other) {
        boolean same = matrix.rows() == other.rows()
                && matrix.codedTerms().size() == other.codedTerms().size()
                && matrix.numericColumns().size() == other.numericColumns().size();
        for (int term = 0; same && term < matrix.codedTerms().size(); term++) {
            CodedTerm own = matrix.codedTerms().get(term);
            CodedTerm given = other.codedTerms().get(term);
            same = own.levels() == given.levels()
                    && Arrays.equals(own.codes(), given.codes())
                    && Arrays.equals(own.multipliers(), given.multipliers());
        }
        for (int column = 0; same && column < matrix.numericColumns().size(); column++) {
            NumericColumn own = matrix.numericColumns().get(column);
            NumericColumn given = other.numericColumns().get(column);
            same = own.centre() == given.centre()
                    && own.scale() == given.scale()
                    && Arrays.equals(own.values(), given.values());
        }
        return same ? matrix : other;
    }
}
