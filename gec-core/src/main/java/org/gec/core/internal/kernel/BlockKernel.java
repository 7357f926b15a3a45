package org.gec.core.internal.kernel;

import java.util.Arrays;
import java.util.function.Supplier;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.Kernel;
import org.gec.api.backend.RowFunction;
import org.gec.api.backend.Workers;
import org.gec.core.internal.table.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Fused passes: a block of rows is read once, and stays in cache from Xβ to X′ω. The rows are cut into chunks by the
 * matrix's shape alone and the chunks' sums are added in order, so the number of threads changes no bit.
 */
final class BlockKernel implements Kernel, ProductSums, RoughProducts {
    private static final int BLOCK_ROWS = RowFunction.MAX_ROWS;

    /** Entries of the matrix per chunk: enough to be worth handing to another thread. */
    private static final int CHUNK_ENTRIES = 1 << 18;

    /** A chunk's sums are cleared and folded into columns, which must stay small beside the work on its rows. */
    private static final int LEAST_ROWS_PER_SUM = 8;

    private final int rows;
    private final Workers workers;
    private final Supplier<Arithmetic> loops;
    private final TermBundle[] unpaired;
    private final Bundle[] bundles;
    private final NumericColumns numeric;
    private final double[][] tables;
    private final double[] factors;
    private final int chunkRows;
    private final double[][] chunkSums;
    private final @Nullable Scratch[] scratch;
    private @Nullable CrossProduct crossProduct;
    private boolean movesNumeric;

    /** One thread's block of row values, and its sums over the chunk in hand. */
    private final class Scratch {
        final double[] block = new double[BLOCK_ROWS];
        final Arithmetic arithmetic = loops.get();
        final double[][] cellSums = newTables();
        final double[] numericSums = new double[numeric.padded];

        void writeSums(double[] columnSums) {
            Arrays.fill(columnSums, 0);
            for (int b = 0; b < bundles.length; b++) {
                bundles[b].addToColumns(cellSums[b], columnSums);
            }
            for (int j = 0; j < numeric.count; j++) {
                columnSums[numeric.first + j] = numericSums[j] * numeric.scales[j];
            }
        }

        void clearSums() {
            for (double[] sums : cellSums) {
                Arrays.fill(sums, 0);
            }
            Arrays.fill(numericSums, 0);
        }
    }

    /** What a pass does with one block of rows. */
    private interface BlockWork {
        void run(Scratch own, int worker, int from, int count);
    }

    BlockKernel(DesignMatrix matrix, Workers workers, Supplier<Arithmetic> loops) {
        this.workers = workers;
        this.loops = loops;
        rows = matrix.rows();
        Bundles packed = Bundles.of(matrix, workers);
        unpaired = packed.small;
        bundles = packed.paired(workers);
        numeric = new NumericColumns(matrix);
        factors = new double[numeric.padded];
        tables = newTables();
        int sums = numeric.count / 2;
        for (Bundle bundle : bundles) {
            sums += bundle.cells;
        }
        int wanted = Math.max(LEAST_ROWS_PER_SUM * sums, CHUNK_ENTRIES / (16 + bundles.length + numeric.count));
        chunkRows = (wanted / BLOCK_ROWS + 1) * BLOCK_ROWS;
        chunkSums = new double[Math.max(1, (rows + chunkRows - 1) / chunkRows)][matrix.columns()];
        scratch = new Scratch[workers.count()];
    }

    private double[][] newTables() {
        double[][] ofCells = new double[bundles.length][];
        for (int b = 0; b < bundles.length; b++) {
            ofCells[b] = new double[bundles[b].cells];
        }
        return ofCells;
    }

    @Override
    public void multiply(double[] coefficients, double[] rowValues) {
        tabulate(coefficients);
        pass(null, (own, worker, from, count) -> {
            gather(own, from, count);
            System.arraycopy(own.block, 0, rowValues, from, count);
        });
    }

    @Override
    public void multiplyTransposed(double[] rowValues, double[] columnSums) {
        pass(columnSums, (own, worker, from, count) -> {
            System.arraycopy(rowValues, from, own.block, 0, count);
            scatter(own, from, count);
        });
    }

    @Override
    public void sweep(double[] coefficients, RowFunction function, double[] columnSums) {
        tabulate(coefficients);
        pass(columnSums, (own, worker, from, count) -> {
            gather(own, from, count);
            function.apply(worker, from, count, own.block);
            scatter(own, from, count);
        });
    }

    @Override
    public void crossProduct(double[] rowWeights, double[][] product) {
        crossProduct().compute(rowWeights, false, 1, product);
    }

    @Override
    public SymmetricMatrix roughCrossProduct(double[] rowWeights) {
        return newCrossProduct(rowWeights, true, 1);
    }

    @Override
    public SymmetricMatrix crossProductOfSomeRows(double[] rowWeights, int oneIn) {
        return newCrossProduct(rowWeights, false, oneIn);
    }

    private SymmetricMatrix newCrossProduct(double[] rowWeights, boolean rough, int oneBlockIn) {
        int columns = numeric.first + numeric.count;
        double[][] product = new double[columns][columns];
        crossProduct().compute(rowWeights, rough, oneBlockIn, product);
        return new SymmetricMatrix(product);
    }

    private CrossProduct crossProduct() {
        if (crossProduct == null) {
            crossProduct = new CrossProduct(rows, unpaired, numeric, workers, loops);
        }
        return crossProduct;
    }

    @Override
    public boolean hasOnlyIndicators() {
        return numeric.count == 0 && unpaired[unpaired.length - 1].multipliers == null;
    }

    @Override
    public Passes productSums(double @Nullable [] multipliers) {
        return new CellProducts(bundles, multipliers, tables, chunkRows, chunkSums, workers);
    }

    private void tabulate(double[] coefficients) {
        for (int b = 0; b < bundles.length; b++) {
            bundles[b].tabulate(coefficients, tables[b]);
        }
        movesNumeric = false;
        for (int j = 0; j < numeric.count; j++) {
            factors[j] = coefficients[numeric.first + j] * numeric.scales[j];
            movesNumeric |= factors[j] != 0;
        }
    }

    /** Does the work on every block, and writes the column sums that it has scattered, if they are wanted. */
    private void pass(double @Nullable [] columnSums, BlockWork work) {
        workers.run(chunkSums.length, (worker, chunk) -> {
            Scratch own = scratchOf(worker);
            own.clearSums();
            int end = (int) Math.min(rows, (chunk + 1L) * chunkRows);
            for (int from = chunk * chunkRows; from < end; from += BLOCK_ROWS) {
                work.run(own, worker, from, Math.min(BLOCK_ROWS, end - from));
            }
            if (columnSums != null) {
                own.writeSums(chunkSums[chunk]);
            }
        });
        if (columnSums != null) {
            System.arraycopy(Vectors.addIntoFirst(chunkSums), 0, columnSums, 0, columnSums.length);
        }
    }

    private Scratch scratchOf(int worker) {
        Scratch own = scratch[worker];
        if (own == null) {
            own = new Scratch();
            scratch[worker] = own;
        }
        return own;
    }

    /** Writes the block's part of Xβ. */
    private void gather(Scratch own, int from, int count) {
        Bundle.gather(bundles, tables, from, count, own.block);
        for (int j = 0; j < numeric.padded && movesNumeric; j += Arithmetic.GROUP) {
            own.arithmetic.addCombination(numeric.values, numeric.centres, factors, j, from, count, own.block);
        }
    }

    /** Adds the block's part of X′v. The last columns go first, since they are the likeliest to be still in cache. */
    private void scatter(Scratch own, int from, int count) {
        for (int b = 0; b < bundles.length; b++) {
            bundles[b].scatter(own.block, from, count, own.cellSums[b], 0);
        }
        for (int j = numeric.padded - Arithmetic.GROUP; j >= 0; j -= Arithmetic.GROUP) {
            own.arithmetic.addDots(numeric.values, numeric.centres, j, from, count, own.block, own.numericSums);
        }
    }
}
