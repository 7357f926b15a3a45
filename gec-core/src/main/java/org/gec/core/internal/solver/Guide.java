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
    static boolean suits(Constraints constraints) {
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
        return Optional.of(guide)
                .filter(any -> Arrays.equals(guide.factor.kept(), whole.basis().active())
                        && guide.keepsEveryNumber(whole.constraints()));
    }

    /** Returns X′X in single precision, or null unless that saves time and shows the numeric columns to be clearly independent. */
    static @Nullable Guide inSinglePrecision(Problem problem, Engine engine) {
        Constraints constraints = problem.constraints();
        DesignMatrix matrix = constraints.matrix();
        if (!RoughProducts.suit(matrix)
                || !engine.isBuiltIn()
                || !suits(constraints)
                || matrix.rows() < 2 * matrix.columns()) {
            return null;
        }
        try (Kernel kernel = engine.prepare(matrix, constraints.households())) {
            if (!(kernel instanceof RoughProducts rough)) {
                return null;
            }
            Guide guide = new Guide(constraints, rough.roughCrossProduct(problem.allFrequencies()), false);
            return guide.keepsEveryNumber(constraints) && guide.leastEigenvalue(constraints) > LEAST_ROUGH_EIGENVALUE
                    ? guide
                    : null;
        }
    }

    private boolean keepsEveryNumber(Constraints constraints) {
        return Indices.where(
                                factor.skipped(),
                                column -> !constraints.block(column).isIndicator())
                        .length
                == 0;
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
