package org.gec.core.internal.weighting;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.Kernel;
import org.gec.api.backend.RowFunction;
import org.gec.api.backend.Workers;
import org.gec.core.internal.kernel.QuadraticForms;
import org.gec.core.internal.kernel.SymmetricMatrix;
import org.gec.core.internal.learners.ColumnScreen;
import org.gec.core.internal.solver.Cholesky;
import org.gec.core.internal.solver.Constraints;
import org.gec.core.internal.solver.Engine;
import org.gec.core.internal.solver.Solution;
import org.gec.core.internal.table.ColumnData;
import org.gec.core.internal.table.Groups;
import org.gec.core.internal.table.Vectors;
import org.gec.core.support.Lazy;

/**
 * Regression on a solve's columns with weights q, and with its ridge penalty on the soft ones. Coefficients and sums
 * are internal, and cover the basis's stand-ins too. Thread-safe.
 */
public final class ImpliedRegression {
    private static final double REMNANT = 1e-9;

    private final Solution solution;
    private final DesignMatrix matrix;
    private final Kernel kernel;
    private final int[] columns;
    private final Lazy<SymmetricMatrix> hessian;
    private final Lazy<Cholesky> factor;
    private final Lazy<Cholesky> unpenalised = new Lazy<>(this::factorUnpenalised);
    private final Lazy<Cholesky> withTolerant = new Lazy<>(this::factorWithTolerant);
    private final Lazy<ColumnScreen> screen = new Lazy<>(this::prepareScreen);
    private final Lazy<SymmetricMatrix> inverse;
    private final Lazy<double[]> forms;
    private final Lazy<double[]> leverages = new Lazy<>(this::computeLeverages);

    /** Prepares the regression; the first fit computes the Hessian. */
    public ImpliedRegression(Solution solution, Engine engine) {
        this.solution = solution;
        matrix = solution.basis().extend(solution.constraints().matrix());
        kernel = engine.builtIn().prepare(matrix, solution.constraints().households());
        columns = IntStream.concat(
                        Arrays.stream(solution.basis().active()),
                        Arrays.stream(solution.constraints().softColumns()))
                .toArray();
        hessian = new Lazy<>(() -> penalised(solution.slopes()));
        factor = new Lazy<>(() -> factor(hessian.get(), columns));
        inverse = new Lazy<>(() -> factor.get().inverseLike(hessian.get()));
        forms = new Lazy<>(
                () -> QuadraticForms.of(matrix, solution.constraints().households(), inverse.get(), engine.workers()));
    }

    /** Returns the factorisation of Σqxx′ for other weights than the solve's. */
    public Cholesky factorFor(double[] rowWeights) {
        return factor(penalised(rowWeights), columns);
    }

    /** Returns the solve's own Σqxx′, with its penalty. Do not change it. */
    SymmetricMatrix hessian() {
        return hessian.get();
    }

    /** Returns the factorisation of the solve's own Σqxx′. */
    public Cholesky factor() {
        return factor.get();
    }

    /** Returns x′A⁻¹x for each row, and the factorisation of A = Σqxx′, for other weights than the solve's. */
    public Map.Entry<double[], Cholesky> formsFor(double[] rowWeights) {
        SymmetricMatrix product = penalised(rowWeights);
        Cholesky own = factor(product, columns);
        return Map.entry(
                QuadraticForms.of(
                        matrix, solution.constraints().households(), own.inverseLike(product), Workers.serial()),
                own);
    }

    private Cholesky factorUnpenalised() {
        return factor(crossProduct(solution.slopes()), columns);
    }

    private Cholesky factorWithTolerant() {
        Constraints constraints = solution.constraints();
        IntStream tolerant = IntStream.range(0, constraints.columns())
                .filter(column -> constraints.tolerance(column) > 0 && !constraints.isConstant(column));
        return factor(
                hessian.get(),
                IntStream.concat(Arrays.stream(columns), tolerant).distinct().toArray());
    }

    private static Cholesky factor(SymmetricMatrix product, int[] columns) {
        return new Cholesky(product, columns, column -> 1e-13 * product.diagonal(column));
    }

    /** Returns Σqxx′ with the ridge penalty of the soft columns. */
    private SymmetricMatrix penalised(double[] rowWeights) {
        SymmetricMatrix product = crossProduct(rowWeights);
        for (int column : columns) {
            product.add(column, column, solution.ridge()[column]);
        }
        return product;
    }

    /** Returns Σqxx′ for any weights of 0 or more. */
    public SymmetricMatrix crossProduct(double[] rowWeights) {
        synchronized (kernel) {
            return SymmetricMatrix.crossProduct(kernel, matrix.columns(), rowWeights);
        }
    }

    /** Returns X′v. */
    public double[] sums(double[] rowValues) {
        double[] sums = new double[matrix.columns()];
        synchronized (kernel) {
            kernel.multiplyTransposed(rowValues, sums);
        }
        return sums;
    }

    /** Returns (Σqxx′)⁻¹ times these sums. */
    public double[] solve(double[] sums) {
        return factor.get().solve(sums);
    }

    /** As {@link #solve}, but quicker for sums that are mostly 0, as those of one cluster are. */
    public double[] solveSparse(double[] sums) {
        return inverse().hasDiagonalBlock() ? solve(sums) : inverse().times(sums);
    }

    /** Returns γ for a response. */
    public double[] coefficients(double[] response) {
        return solve(weightedSums(response));
    }

    /** Returns Σqxy. A sweep works out q·y block by block, which saves an array as long as the sample. */
    private double[] weightedSums(double[] response) {
        double[] slopes = solution.slopes();
        double[] sums = new double[matrix.columns()];
        RowFunction products = (worker, from, count, values) -> {
            for (int i = 0; i < count; i++) {
                values[i] = slopes[from + i] * response[from + i];
            }
        };
        synchronized (kernel) {
            kernel.sweep(new double[sums.length], products, sums);
        }
        return sums;
    }

    /** Returns γ for a response, with no penalty on the soft columns. */
    public double[] unpenalisedCoefficients(double[] response) {
        return unpenalised.get().solve(weightedSums(response));
    }

    /**
     * Returns γ for a response, with a coefficient also for each column whose tolerance leaves its total free. Least squares needs
     * rows to spare. With fewer than two to a column, the exact columns and those that a lasso keeps get one, and the rest 0.
     */
    double[] coefficientsWithTolerant(double[] response) {
        Constraints constraints = solution.constraints();
        if (2 * constraints.columns() <= constraints.rows()) {
            return withTolerant.get().solve(weightedSums(response));
        }
        int[] chosen = IntStream.concat(
                        Arrays.stream(columns)
                                .filter(column ->
                                        column >= constraints.columns() || constraints.tolerance(column) == 0),
                        Arrays.stream(screen.get().predictorsOf(response)))
                .distinct()
                .toArray();
        return factor(hessian.get(), chosen).solve(weightedSums(response));
    }

    private ColumnScreen prepareScreen() {
        return new ColumnScreen(solution.constraints().matrix());
    }

    /** Returns y − x′γ. */
    public double[] residuals(double[] response) {
        return residuals(response, coefficients(response));
    }

    /** Returns y − x′γ for this γ. */
    public double[] residuals(double[] response, double[] coefficients) {
        double[] residuals = fitted(Vectors.scaled(-1, coefficients));
        Vectors.addScaled(residuals, 1, response);
        return residuals;
    }

    /**
     * Returns m(ω − q·x′δ): the weights after one Newton step for rows multiplied by m and totals moved by this much. A level
     * that loses all its rows keeps them, since no other rows can meet its total.
     */
    public double[] oneStep(double[] multipliers, double[] changeOfTotals) {
        double[] weights = Vectors.times(multipliers, solution.weights());
        double[] slopes = Vectors.multiplyBy(
                Arrays.stream(multipliers).map(m -> Math.max(m, REMNANT)).toArray(), solution.slopes());
        Cholesky changed = factorFor(slopes);
        double[] wanted = sums(solution.weights());
        Vectors.addScaled(wanted, 1, solution.basis().extendSums(changeOfTotals));
        // The second round takes up the first one's rounding, and the remnants that it cleared.
        for (int round = 0; round < 2; round++) {
            double[] gaps = sums(weights);
            Vectors.addScaled(gaps, -1, wanted);
            Vectors.addScaled(weights, -1, Vectors.multiplyBy(fitted(changed.solve(gaps)), slopes));
            Arrays.setAll(
                    weights,
                    row -> multipliers[row] == 0
                                    && Math.abs(weights[row]) <= 1e3 * REMNANT * Math.abs(solution.weights()[row])
                            ? 0
                            : weights[row]);
        }
        return weights;
    }

    /** Returns x′γ for each row. */
    public double[] fitted(double[] coefficients) {
        double[] fitted = new double[matrix.rows()];
        synchronized (kernel) {
            kernel.multiply(coefficients, fitted);
        }
        return fitted;
    }

    /** Returns coefficients in the user's units. */
    public double[] toUser(double[] coefficients) {
        return solution.constraints().toUserCoefficients(solution.basis().foldCoefficients(coefficients));
    }

    /** Returns h = q·x′(Σqxx′)⁻¹x for each row; for the members of a household, their sum. */
    public double[] leverages() {
        return leverages.get();
    }

    private double[] computeLeverages() {
        Groups households = solution.constraints().households();
        double[] slopes = households == null
                ? solution.slopes()
                : ColumnData.gather(households.sums(solution.slopes()), households.codes());
        return Vectors.times(forms(), slopes);
    }

    /** Returns x′(Σqxx′)⁻¹x for each row. Do not change the array. */
    public double[] forms() {
        return forms.get();
    }

    /** Returns (Σqxx′)⁻¹, with 0 for the columns that others imply, and without the entries between a large term's levels. */
    public SymmetricMatrix inverse() {
        return inverse.get();
    }

    /** Returns X, stand-ins included. */
    public DesignMatrix matrix() {
        return matrix;
    }
}
