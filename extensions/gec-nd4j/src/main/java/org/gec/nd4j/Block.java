package org.gec.nd4j;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;

import java.nio.DoubleBuffer;
import java.util.List;
import org.bytedeco.javacpp.DoublePointer;
import org.gec.api.backend.NumericColumn;
import org.gec.api.backend.RowFunction;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * One worker's native buffers, which hold the numeric columns of a few hundred rows at a time and so stay in cache.
 *
 * <p>BLAS is called on the arrays' memory directly: ND4J's own {@code syrk} fixes the inner dimension at 1, and {@code
 * gemm} would do twice the work.
 */
final class Block implements AutoCloseable {
    static final int ROWS = RowFunction.MAX_ROWS;

    /** Holds one value per row of the block, for the kernel. */
    final double[] values = new double[ROWS];

    private final NumericColumn[] columns;
    private final double[] entries = new double[ROWS];
    private final Buffer matrix;
    private final Buffer rowVector;
    private final Buffer coefficients;
    private final Buffer sums;
    private @Nullable Buffer product;
    private int count;

    Block(List<NumericColumn> columns) {
        this.columns = columns.toArray(NumericColumn[]::new);
        matrix = new Buffer((long) ROWS * columns.size());
        rowVector = new Buffer(ROWS);
        coefficients = new Buffer(columns.size());
        sums = new Buffer(columns.size());
    }

    /** Loads the centred and scaled entries of these rows. */
    void load(int firstRow, int count) {
        this.count = count;
        for (int column = 0; column < columns.length; column++) {
            matrix.view.put(column * ROWS, entries(column, firstRow, count), 0, count);
        }
    }

    /** Returns a column's centred and scaled entries, in an array that the next call overwrites. */
    double[] entries(int column, int firstRow, int count) {
        double centre = columns[column].centre();
        double scale = columns[column].scale();
        double[] out = entries;
        System.arraycopy(columns[column].values(), firstRow, out, 0, count);
        for (int i = 0; i < count; i++) {
            out[i] = (out[i] - centre) * scale;
        }
        return out;
    }

    /** Loads one column of {@code count} rows from entries that the caller has weighted. */
    void loadColumn(int column, double[] weighted, int count) {
        this.count = count;
        matrix.view.put(column * ROWS, weighted, 0, count);
    }

    void setCoefficients(double[] all, int first) {
        coefficients.view.put(0, all, first, columns.length);
    }

    /** Sets {@link #values} to the loaded rows times the coefficients. */
    void multiply() {
        gemv(CblasNoTrans, coefficients, rowVector);
        rowVector.view.get(0, values, 0, count);
    }

    /** Adds the loaded rows' transpose times {@link #values} to the totals from {@code first} on. */
    void addTransposed(double[] totals, int first) {
        rowVector.view.put(0, values, 0, count);
        gemv(CblasTrans, rowVector, sums);
        for (int column = 0; column < columns.length; column++) {
            totals[first + column] += sums.view.get(column);
        }
    }

    /** Adds the loaded rows' cross-product to a running one, which starts anew if {@code first}. */
    void addCrossProduct(boolean first) {
        int size = columns.length;
        DoublePointer running = product().pointer;
        cblas_dsyrk(
                CblasColMajor,
                CblasUpper,
                CblasTrans,
                size,
                count,
                1,
                matrix.pointer,
                ROWS,
                first ? 0 : 1,
                running,
                size);
    }

    /** Copies a row of the running product's lower triangle. */
    void copyProductRow(int row, double[] target, int first) {
        product().view.get(row * columns.length, target, first, row + 1);
    }

    @Override
    public void close() {
        for (Buffer buffer : new Buffer[] {matrix, rowVector, coefficients, sums, product}) {
            if (buffer != null) {
                buffer.array.close();
            }
        }
    }

    private Buffer product() {
        if (product == null) {
            product = new Buffer((long) columns.length * columns.length);
        }
        return product;
    }

    private void gemv(int transpose, Buffer from, Buffer to) {
        // Some BLAS kernels scale the old output by 0, which would keep a NaN from an earlier call.
        to.pointer.zero();
        cblas_dgemv(
                CblasColMajor,
                transpose,
                count,
                columns.length,
                1,
                matrix.pointer,
                ROWS,
                from.pointer,
                1,
                1,
                to.pointer,
                1);
    }

    /** An array outside any workspace of the caller's, with the views that BLAS and Java need. */
    private static final class Buffer {
        final INDArray array;
        final DoublePointer pointer;
        final DoubleBuffer view;

        Buffer(long length) {
            array = Nd4j.createUninitializedDetached(DataType.DOUBLE, 'c', length);
            pointer = new DoublePointer(array.data().addressPointer())
                    .capacity(length)
                    .limit(length);
            view = pointer.asBuffer();
        }
    }
}
