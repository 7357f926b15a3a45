package org.gec.nd4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gec.core.BadInputException;
import org.gec.core.Calibration;
import org.gec.core.Calibrator;
import org.gec.core.Column;
import org.gec.core.NoSolutionException;
import org.gec.core.Table;
import org.gec.core.Totals;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Calibration for callers who hold their data in ND4J. Arrays of any numeric type and order are copied as doubles, and
 * never changed. These methods work with any backend.
 */
public final class NdArrays {
    private NdArrays() {}

    /**
     * Returns the weights ω for which X′ω equals the totals. No intercept is added: give X a column of ones for that.
     * Messages call the columns x0, x1 and so on.
     *
     * @param options the entropy, bounds and backend; its model is replaced
     * @param x a matrix with one row per unit
     * @param totals a vector with one total per column
     * @throws BadInputException if the shapes do not fit, or a value is not finite
     * @throws NoSolutionException if no such weights exist
     */
    public static INDArray calibrate(Calibrator options, INDArray x, INDArray totals) {
        return calibrate(options, x, totals, List.of());
    }

    /** Returns weights as {@link #calibrate(Calibrator, INDArray, INDArray)} does, starting from base weights. */
    public static INDArray calibrate(Calibrator options, INDArray x, INDArray totals, INDArray baseWeights) {
        String name = "base_weight";
        return calibrate(options.baseWeight(name), x, totals, List.of(column(name, baseWeights)));
    }

    /**
     * Returns a table with the columns of a matrix, under these names.
     *
     * @throws BadInputException if it is no matrix, or has another number of columns
     */
    public static Table table(INDArray matrix, String... names) {
        double[][] columns = columnsOf(matrix);
        requireOnePerColumn(columns, names.length, "names");
        return Table.of(IntStream.range(0, names.length)
                .mapToObj(column -> Column.ofNumbers(names[column], columns[column]))
                .toList());
    }

    /**
     * Returns a numeric column with the values of a vector.
     *
     * @throws BadInputException if it is no vector
     */
    public static Column column(String name, INDArray vector) {
        return Column.ofNumbers(name, valuesOf(name, vector));
    }

    /** Returns a calibration's weights as a new vector of doubles. */
    public static INDArray weights(Calibration calibration) {
        return Nd4j.createFromArray(calibration.weights());
    }

    private static INDArray calibrate(Calibrator options, INDArray x, INDArray totals, List<Column> others) {
        double[][] values = columnsOf(x);
        double[] targets = valuesOf("totals", totals);
        requireOnePerColumn(values, targets.length, "totals");
        List<Column> columns = new ArrayList<>();
        Totals.Builder known = Totals.builder();
        StringBuilder terms = new StringBuilder();
        boolean intercept = false;
        for (int column = 0; column < values.length; column++) {
            String name = "x" + column;
            columns.add(Column.ofNumbers(name, values[column]));
            // Knowing the intercept lets the solver centre the other columns.
            if (!intercept && Arrays.stream(values[column]).allMatch(value -> value == 1)) {
                intercept = true;
                known.size(targets[column]);
            } else {
                terms.append(" + ").append(name);
                known.total(name, targets[column]);
            }
        }
        columns.addAll(others);
        return weights(options.model((intercept ? "1" : "0") + terms).fit(Table.of(columns), known.build()));
    }

    private static double[][] columnsOf(INDArray matrix) {
        if (matrix.rank() != 2 || matrix.isEmpty()) {
            throw wrongShape("a matrix with one row per unit", matrix);
        }
        double[][] columns = new double[matrix.columns()][];
        Arrays.setAll(columns, column -> copy(matrix.getColumn(column)));
        return columns;
    }

    private static double[] valuesOf(String name, INDArray vector) {
        if (vector.isEmpty()
                || Arrays.stream(vector.shape()).filter(length -> length > 1).count() > 1) {
            throw wrongShape("a vector for " + name, vector);
        }
        return copy(vector);
    }

    private static double[] copy(INDArray vector) {
        double[] values = new double[Math.toIntExact(vector.length())];
        // A view shares a longer buffer, so it is packed before the bulk copy.
        try (INDArray packed = vector.castTo(DataType.DOUBLE).dup('c')) {
            packed.data().asNioDouble().get(0, values);
        }
        return values;
    }

    private static void requireOnePerColumn(double[][] columns, int count, String what) {
        if (count != columns.length) {
            throw new BadInputException(
                    "bad-shape", "The matrix has " + columns.length + " columns, but " + count + " " + what + ".");
        }
    }

    private static BadInputException wrongShape(String expected, INDArray found) {
        return new BadInputException(
                "bad-shape",
                "Expected " + expected + ", not an array of shape " + Arrays.toString(found.shape()) + ".");
    }
}
