package org.gec.nd4j;

import java.util.Arrays;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.Kernel;
import org.gec.api.backend.RowFunction;
import org.gec.api.backend.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The passes over one matrix. The rows are cut into shares by the matrix's shape alone, and the shares' sums are added
 * in order, so the number of workers changes no bit.
 */
final class BlasKernel implements Kernel {
    private static final int MOST_SHARES = 16;
    private static final int LEAST_ROWS_PER_SHARE = 4 * Block.ROWS;
    private static final long MOST_PARTIAL_ENTRIES = 4_000_000;

    private final DesignMatrix matrix;
    private final Workers workers;
    private final CodedColumns coded;
    private final int numeric;
    private final int shares;
    private final @Nullable Scratch[] scratches;
    private final double[][] partialSums;
    private final double[][][] partialProducts;

    BlasKernel(DesignMatrix matrix, Workers workers) {
        this.matrix = matrix;
        this.workers = workers;
        coded = new CodedColumns(matrix);
        numeric = matrix.numericColumns().size();
        long affordable = Math.max(2, MOST_PARTIAL_ENTRIES / (1 + (long) matrix.columns() * matrix.columns()));
        int wanted = (int) Math.min(Math.min(MOST_SHARES, affordable), matrix.rows() / LEAST_ROWS_PER_SHARE);
        shares = Integer.highestOneBit(Math.max(1, wanted));
        scratches = new Scratch[workers.count()];
        partialSums = new double[shares][matrix.columns()];
        partialProducts = new double[shares][0][];
    }

    @Override
    public void multiply(double[] coefficients, double[] rowValues) {
        forEachBlock((worker, share, scratch, firstRow, count) -> {
            predict(coefficients, share, scratch, firstRow, count);
            System.arraycopy(scratch.values, 0, rowValues, firstRow, count);
        });
    }

    @Override
    public void multiplyTransposed(double[] rowValues, double[] columnSums) {
        sumBlocks(columnSums, (worker, share, scratch, firstRow, count) -> {
            System.arraycopy(rowValues, firstRow, scratch.values, 0, count);
            if (scratch.block != null) {
                scratch.block.load(firstRow, count);
            }
        });
    }

    @Override
    public void sweep(double[] coefficients, RowFunction function, double[] columnSums) {
        sumBlocks(columnSums, (worker, share, scratch, firstRow, count) -> {
            predict(coefficients, share, scratch, firstRow, count);
            function.apply(worker, firstRow, count, scratch.values);
        });
    }

    @Override
    public void crossProduct(double[] rowWeights, double[][] product) {
        for (int share = 0; share < shares; share++) {
            partialProducts[share] = share == 0 ? product : orNewTriangle(partialProducts[share]);
            for (int row = 0; row < matrix.columns(); row++) {
                Arrays.fill(partialProducts[share][row], 0, row + 1, 0);
            }
        }
        forEachBlock((worker, share, scratch, firstRow, count) -> {
            coded.addCrossProducts(rowWeights, firstRow, count, partialProducts[share]);
            if (scratch.block != null) {
                addNumericProducts(rowWeights, share, scratch, scratch.block, firstRow, count);
            }
        });
        for (int share = 1; share < shares; share++) {
            for (int row = 0; row < matrix.columns(); row++) {
                add(partialProducts[share][row], product[row], row + 1);
            }
        }
    }

    @Override
    public void close() {
        for (Scratch scratch : scratches) {
            if (scratch != null && scratch.block != null) {
                scratch.block.close();
            }
        }
        Arrays.fill(scratches, null);
    }

    /** Leaves Xβ in the scratch values, and the rows loaded. */
    private void predict(double[] coefficients, int share, Scratch scratch, int firstRow, int count) {
        Block block = scratch.block;
        if (block == null) {
            Arrays.fill(scratch.values, 0);
        } else {
            if (firstRow == start(share)) {
                block.setCoefficients(coefficients, matrix.firstNumericColumn());
            }
            block.load(firstRow, count);
            block.multiply();
        }
        coded.addProducts(coefficients, firstRow, count, scratch.values);
    }

    /** Writes X′v, where the step leaves each block's v in the scratch values and its rows loaded. */
    private void sumBlocks(double[] columnSums, BlockStep step) {
        for (double[] partial : partialSums) {
            Arrays.fill(partial, 0);
        }
        forEachBlock((worker, share, scratch, firstRow, count) -> {
            step.run(worker, share, scratch, firstRow, count);
            coded.addTransposed(scratch.values, firstRow, count, partialSums[share]);
            if (scratch.block != null) {
                scratch.block.addTransposed(partialSums[share], matrix.firstNumericColumn());
            }
        });
        Arrays.fill(columnSums, 0, matrix.columns(), 0);
        for (double[] partial : partialSums) {
            add(partial, columnSums, partial.length);
        }
    }

    /** Loads the rows times √q, whose plain cross-product is the weighted one. */
    private void addNumericProducts(
            double[] rowWeights, int share, Scratch scratch, Block block, int firstRow, int count) {
        double[][] product = partialProducts[share];
        double[] roots = scratch.roots;
        double[] weighted = scratch.values;
        int first = matrix.firstNumericColumn();
        for (int i = 0; i < count; i++) {
            roots[i] = Math.sqrt(rowWeights[firstRow + i]);
        }
        for (int column = 0; column < numeric; column++) {
            double[] entries = block.entries(column, firstRow, count);
            for (int i = 0; i < count; i++) {
                entries[i] *= roots[i];
                weighted[i] = entries[i] * roots[i];
            }
            block.loadColumn(column, entries, count);
            coded.addTransposed(weighted, firstRow, count, product[first + column]);
        }
        block.addCrossProduct(firstRow == start(share));
        if (firstRow + count == start(share + 1)) {
            for (int column = 0; column < numeric; column++) {
                block.copyProductRow(column, product[first + column], first);
            }
        }
    }

    private void forEachBlock(BlockStep step) {
        workers.run(shares, (worker, share) -> {
            Scratch scratch = scratches[worker];
            if (scratch == null) {
                scratch = new Scratch(numeric == 0 ? null : new Block(matrix.numericColumns()));
                scratches[worker] = scratch;
            }
            int end = start(share + 1);
            for (int firstRow = start(share); firstRow < end; firstRow += Block.ROWS) {
                step.run(worker, share, scratch, firstRow, Math.min(Block.ROWS, end - firstRow));
            }
        });
    }

    private int start(int share) {
        return (int) ((long) matrix.rows() * share / shares);
    }

    private double[][] orNewTriangle(double[][] existing) {
        if (existing.length == matrix.columns()) {
            return existing;
        }
        double[][] triangle = new double[matrix.columns()][];
        Arrays.setAll(triangle, row -> new double[row + 1]);
        return triangle;
    }

    private static void add(double[] part, double[] total, int count) {
        for (int i = 0; i < count; i++) {
            total[i] += part[i];
        }
    }

    @FunctionalInterface
    private interface BlockStep {
        void run(int worker, int share, Scratch scratch, int firstRow, int count);
    }

    /** What one worker reuses. Without numeric columns it needs no native memory. */
    private static final class Scratch {
        final @Nullable Block block;
        final double[] values;
        final double[] roots = new double[Block.ROWS];

        Scratch(@Nullable Block block) {
            this.block = block;
            values = block == null ? new double[Block.ROWS] : block.values;
        }
    }
}
