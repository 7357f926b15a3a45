package org.gec.core.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.gec.api.backend.CodedTerm;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.Kernel;
import org.gec.api.backend.NumericColumn;
import org.gec.api.backend.Workers;
import org.gec.core.BadInputException;
import org.gec.core.internal.formula.EncodedTerm;
import org.gec.core.internal.formula.Formula;
import org.gec.core.internal.formula.Frame;
import org.gec.core.internal.kernel.AutomaticBackend;
import org.gec.core.internal.kernel.QuadraticForms;
import org.gec.core.internal.solver.Block;
import org.gec.core.internal.solver.Cholesky;
import org.gec.core.internal.solver.Constraints;
import org.gec.core.internal.table.ColumnData;
import org.gec.core.internal.table.Vectors;

/**
 * A formula's columns on some rows, with factors as codes. Every level has a column, and {@link #factor} skips the first
 * level of each factor as R does. Coefficients are in internal units. Thread-safe.
 */
public final class ModelMatrix {
    /** A pivot this small, relative to its column, shows the column to follow from the others. */
    private static final double DEPENDENT = 1e-11;

    private final List<EncodedTerm> terms;
    private final Constraints layout;
    private final DesignMatrix matrix;
    private final Kernel kernel;

    /** The columns that may get a coefficient, in the order in which they claim one. */
    private final int[] order;

    private ModelMatrix(List<EncodedTerm> terms, Constraints layout, DesignMatrix matrix, int[] order) {
        this.order = Arrays.stream(order)
                .filter(column -> !layout.isConstant(column))
                .toArray();
        this.terms = terms;
        this.layout = layout;
        this.matrix = matrix;
        kernel = new AutomaticBackend().prepare(matrix, Workers.serial());
    }

    /** Returns the formula's columns on a frame's rows. */
    public static ModelMatrix of(Formula formula, Frame frame) {
        List<EncodedTerm> terms = frame.terms(formula.terms(), Workers.serial());
        List<Block> blocks = new ArrayList<>();
        if (formula.intercept() || terms.isEmpty()) {
            blocks.add(Block.intercept(frame.interceptCodes(), 0));
        }
        long columns = 0;
        for (EncodedTerm term : terms) {
            blocks.add(new Block(term.term().label(), Block.Kind.HARD, term, new double[term.counts().length]));
            columns += term.counts().length;
        }
        if (columns > Constraints.MOST_COLUMNS) {
            throw new BadInputException(
                    "limit-exceeded",
                    formula + " has " + columns + " columns, past the limit of " + Constraints.MOST_COLUMNS + ".");
        }
        Constraints layout = new Constraints(frame.rows(), blocks, null);
        int[] order = IntStream.range(0, blocks.size())
                .flatMap(b -> {
                    int width = blocks.get(b).width();
                    return IntStream.range(0, width).map(level -> layout.firstColumn(b) + (level + 1) % width);
                })
                .toArray();
        return new ModelMatrix(terms, layout, layout.matrix(), order);
    }

    /** Returns an intercept and then a matrix's columns, whose entries are the user's units of {@link #layout}. */
    public static ModelMatrix withIntercept(DesignMatrix columns) {
        List<Block> blocks = new ArrayList<>(List.of(Block.intercept(columns.rows(), 0)));
        columns.codedTerms().forEach(term -> blocks.add(Block.unnamed(term)));
        for (NumericColumn column : columns.numericColumns()) {
            double[] entries = Arrays.stream(column.values())
                    .map(value -> (value - column.centre()) * column.scale())
                    .toArray();
            blocks.add(Block.numeric("", entries, 0));
        }
        Constraints layout = new Constraints(columns.rows(), blocks, null);
        return new ModelMatrix(
                List.of(),
                layout,
                layout.matrix(),
                IntStream.range(0, layout.columns()).toArray());
    }

    /** Returns X. */
    public DesignMatrix matrix() {
        return matrix;
    }

    /** Returns this matrix with coefficients for these columns alone. */
    public ModelMatrix only(int[] columns) {
        return new ModelMatrix(terms, layout, matrix, columns);
    }

    /** Returns the same columns on some rows of another frame. A level that these columns lack is 0 in all of them. */
    public ModelMatrix on(Frame other, int[] rows) {
        List<CodedTerm> coded = new ArrayList<>();
        List<NumericColumn> numeric = new ArrayList<>();
        if (layout.hasIntercept()) {
            coded.add(new CodedTerm(new int[rows.length], 1, null));
        }
        for (int index = 0; index < terms.size(); index++) {
            EncodedTerm own = terms.get(index);
            EncodedTerm theirs = other.term(own.term());
            double[] values =
                    theirs.values() == null ? null : ColumnData.gather(Objects.requireNonNull(theirs.values()), rows);
            int[] codes = theirs.codes();
            if (codes == null) {
                NumericColumn like = matrix.numericColumns().get(numeric.size());
                numeric.add(new NumericColumn(Objects.requireNonNull(values), like.centre(), like.scale()));
                continue;
            }
            int[] levels = theirs.keys().stream().mapToInt(own::levelOf).toArray();
            double scale = layout.scale(layout.firstColumn(index + (layout.hasIntercept() ? 1 : 0)));
            double[] entries = values == null && Arrays.stream(levels).allMatch(level -> level >= 0)
                    ? null
                    : IntStream.range(0, rows.length)
                            .mapToDouble(i -> levels[codes[rows[i]]] < 0 ? 0 : values == null ? 1 : scale * values[i])
                            .toArray();
            coded.add(new CodedTerm(
                    Arrays.stream(rows)
                            .map(row -> Math.max(0, levels[codes[row]]))
                            .toArray(),
                    own.counts().length,
                    entries));
        }
        return new ModelMatrix(terms, layout, new DesignMatrix(rows.length, coded, numeric), order);
    }

    /** Returns the terms on the rows that fixed the columns. */
    public List<EncodedTerm> terms() {
        return terms;
    }

    /** Returns the columns' names, blocks and units. */
    public Constraints layout() {
        return layout;
    }

    /** Returns Xβ. */
    public synchronized double[] times(double[] coefficients) {
        double[] values = new double[matrix.rows()];
        kernel.multiply(coefficients, values);
        return values;
    }

    /** Returns X′v. */
    public synchronized double[] sums(double[] rowValues) {
        double[] sums = new double[matrix.columns()];
        kernel.multiplyTransposed(rowValues, sums);
        return sums;
    }

    /** Returns the lower triangle of Σqxx′, for q of either sign. */
    public synchronized double[][] crossProduct(double[] rowWeights) {
        double[][] product = new double[matrix.columns()][matrix.columns()];
        kernel.crossProduct(
                Arrays.stream(rowWeights).map(weight -> Math.max(weight, 0)).toArray(), product);
        if (Arrays.stream(rowWeights).anyMatch(weight -> weight < 0)) {
            double[][] negative = crossProduct(Arrays.stream(rowWeights)
                    .map(weight -> Math.max(-weight, 0))
                    .toArray());
            for (int row = 0; row < product.length; row++) {
                Vectors.addScaled(product[row], -1, negative[row]);
            }
        }
        return product;
    }

    /** Factors a cross-product in the formula's order, skipping the columns that earlier ones imply. */
    public Cholesky factor(double[][] product) {
        return new Cholesky(product, order, column -> DEPENDENT * product[column][column]);
    }

    /** Returns x′Ax for each row. */
    public double[] quadraticForms(double[][] symmetric) {
        return QuadraticForms.of(matrix, null, symmetric, Workers.serial());
    }
}
