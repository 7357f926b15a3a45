package org.gec.core.internal.kernel;

import java.util.Arrays;
import org.gec.api.Exponentials;
import org.gec.api.backend.RowFunction;
import org.gec.api.backend.Workers;
import org.gec.core.internal.table.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Raking's pass over bundles of indicators: a row's weight is the product of its cells' factors, and is added to each of those cells.
 * A cell's factor and its sum lie side by side, so that a row touches one line of the cache for each bundle.
 */
final class CellProducts implements ProductSums.Passes {
    private static final int BLOCK_ROWS = RowFunction.MAX_ROWS;

    private final Bundle[] bundles;
    private final double @Nullable [] multipliers;
    private final CountedRows counted;
    private final int chunkRows;
    private final double[][] chunkSums;
    private final Workers workers;
    private final double[][] factors;
    private final @Nullable Scratch[] scratch;

    private final class Scratch {
        final double[] block = new double[BLOCK_ROWS];

        /** For each bundle, each cell's factor and then its sum. */
        final double[][] cells = new double[bundles.length][];

        final double[] sums;

        Scratch() {
            int most = 0;
            for (int b = 0; b < bundles.length; b++) {
                cells[b] = new double[2 * bundles[b].cells];
                most = Math.max(most, bundles[b].cells);
            }
            sums = new double[most];
        }
    }

    /** Prepares for passes in chunks of so many rows. It writes to these tables, one for each bundle, and to the chunks' sums. */
    CellProducts(
            Bundle[] bundles,
            double @Nullable [] multipliers,
            double[][] tables,
            int chunkRows,
            double[][] chunkSums,
            Workers workers) {
        this.bundles = bundles;
        this.multipliers = multipliers;
        this.chunkRows = chunkRows;
        this.chunkSums = chunkSums;
        this.workers = workers;
        counted = CountedRows.of(bundles, multipliers);
        factors = tables;
        scratch = new Scratch[workers.count()];
    }

    @Override
    public void sum(double[] coefficients, double[] columnSums) {
        tabulate(coefficients);
        workers.run(chunkSums.length, (worker, chunk) -> {
            Scratch own = scratch[worker];
            own = own != null ? own : new Scratch();
            scratch[worker] = own;
            sumChunk(own, chunk, chunkSums[chunk]);
        });
        System.arraycopy(Vectors.addIntoFirst(chunkSums), 0, columnSums, 0, columnSums.length);
    }

    @Override
    public double[] ofRows(double[] coefficients) {
        tabulate(coefficients);
        int rows = bundles[0].codes.length;
        double[] products = multipliers == null ? new double[rows] : multipliers.clone();
        RowRanges.inParallel(rows, workers, (from, to) -> {
            if (multipliers == null) {
                Arrays.fill(products, from, to, 1);
            }
            for (int b = 0; b < bundles.length; b++) {
                multiply(factors[b], bundles[b].codes, from, to, products);
            }
        });
        return products;
    }

    private static void multiply(double[] factors, char[] codes, int from, int to, double[] products) {
        for (int row = from; row < to; row++) {
            products[row] *= factors[codes[row]];
        }
    }

    private void tabulate(double[] coefficients) {
        double[] growths = new double[coefficients.length];
        Exponentials.exp(coefficients, 0, growths, growths.length);
        for (int b = 0; b < bundles.length; b++) {
            bundles[b].tabulateProducts(growths, factors[b]);
        }
    }

    private void sumChunk(Scratch own, int chunk, double[] columnSums) {
        for (int b = 0; b < bundles.length; b++) {
            spread(factors[b], own.cells[b]);
        }
        int end = (int) Math.min(counted.count, (chunk + 1L) * chunkRows);
        for (int from = chunk * chunkRows; from < end; from += BLOCK_ROWS) {
            int count = Math.min(BLOCK_ROWS, end - from);
            if (bundles.length == 2) {
                addToTwo(own.cells, counted.multipliers, counted.placeOfMultiplier(from), from, count);
            } else {
                System.arraycopy(counted.multipliers, counted.placeOfMultiplier(from), own.block, 0, count);
                addToAll(own.cells, own.block, from, count);
            }
        }
        Arrays.fill(columnSums, 0);
        for (int b = 0; b < bundles.length; b++) {
            collect(own.cells[b], own.sums);
            bundles[b].addToColumns(own.sums, columnSums);
        }
    }

    private static void spread(double[] factors, double[] cells) {
        for (int cell = 0; cell < factors.length; cell++) {
            cells[2 * cell] = factors[cell];
            cells[2 * cell + 1] = 0;
        }
    }

    private static void collect(double[] cells, double[] sums) {
        for (int cell = 0; cell < cells.length / 2; cell++) {
            sums[cell] = cells[2 * cell + 1];
        }
    }

    /** Does in one loop what {@link #addToAll} does, for the usual case of two bundles. */
    private void addToTwo(double[][] cells, double[] ofRows, int start, int from, int count) {
        char[] firstCodes = counted.codes[0];
        char[] secondCodes = counted.codes[1];
        double[] first = cells[0];
        double[] second = cells[1];
        for (int i = 0; i < count; i++) {
            int inFirst = 2 * firstCodes[from + i];
            int inSecond = 2 * secondCodes[from + i];
            double weight = ofRows[start + i] * first[inFirst] * second[inSecond];
            first[inFirst + 1] += weight;
            second[inSecond + 1] += weight;
        }
    }

    private void addToAll(double[][] cells, double[] block, int from, int count) {
        for (int b = 0; b < bundles.length; b++) {
            char[] codes = counted.codes[b];
            double[] own = cells[b];
            for (int i = 0; i < count; i++) {
                block[i] *= own[2 * codes[from + i]];
            }
        }
        for (int b = 0; b < bundles.length; b++) {
            char[] codes = counted.codes[b];
            double[] own = cells[b];
            for (int i = 0; i < count; i++) {
                own[2 * codes[from + i] + 1] += block[i];
            }
        }
    }
}
