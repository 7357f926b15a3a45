package org.gec.core.internal.kernel;

import java.util.Arrays;
import java.util.function.Supplier;
import org.gec.api.backend.Workers;
import org.gec.core.internal.table.Vectors;
import org.jspecify.annotations.Nullable;

/** Σq·xx′ from codes and numbers: a table per pair of bundles, and register tiles for the numeric columns. */
final class CrossProduct {
    private static final int BLOCK_ROWS = NumericBlock.ROWS;
    private static final int MOST_CHUNKS = 32;
    private static final long LEAST_CHUNK_WORK = 1 << 19;

    /** A chunk's tables are cleared and added up, which must stay small beside the work on its rows. */
    private static final int LEAST_WORK_PER_ENTRY = 96;

    private static final long MOST_ENTRIES = 1 << 23;

    private final int rows;
    private final TermBundle[] bundles;
    private final NumericColumns numeric;
    private final Workers workers;
    private final Supplier<Arithmetic> loops;
    private final int chunkRows;

    /** The number of numeric columns, filled up to whole strips. */
    private final int padded;

    /** Whether the first bundle is only the intercept, whose products with the numbers are then found among theirs. */
    private final boolean startsWithConstant;

    /** Per chunk, all tables end to end; {@code offsets[a][b]} finds a pair's, and {@code [a][a + 1]} a's with numbers. */
    private final double[][] tables;

    private final int[][] offsets;

    /** How many bundles, which come first, have no multipliers. If several, their own tables are their pairs' margins. */
    private final int plain;

    private final double[][][] products;
    private final @Nullable Scratch[] scratch;

    private final class Scratch {
        final NumericBlock numbers = new NumericBlock(numeric, startsWithConstant, loops.get());
        final double[] weighted = new double[BLOCK_ROWS];
    }

    CrossProduct(int rows, TermBundle[] bundles, NumericColumns numeric, Workers workers, Supplier<Arithmetic> loops) {
        this.rows = rows;
        this.bundles = bundles;
        this.numeric = numeric;
        this.workers = workers;
        this.loops = loops;
        padded = NumericBlock.roundUp(numeric.count, loops.get().stripWidth());
        int withoutMultipliers = 0;
        for (Bundle bundle : bundles) {
            withoutMultipliers += bundle.multipliers == null ? 1 : 0;
        }
        plain = withoutMultipliers;
        startsWithConstant = plain > 0 && bundles[0].cells == 1 && numeric.count > 0;
        offsets = new int[bundles.length][];
        int length = 0;
        for (int a = 0; a < bundles.length; a++) {
            offsets[a] = new int[a + 2];
            for (int b = 0; b <= a + 1; b++) {
                offsets[a][b] = length;
                length += bundles[a].cells * (b < a ? bundles[b].cells : b == a ? 1 : padded);
            }
        }
        // Not the true size, which depends on the strips' width: the chunks must be the same for any loops.
        long entries = 1 + (long) numeric.count * numeric.count;
        for (int a = 0; a < bundles.length; a++) {
            entries += offsets[a][a] - offsets[a][0] + bundles[a].cells * (1L + numeric.count);
        }
        long work = rows
                * (1
                        + bundles.length * (bundles.length / 2L + 1 + numeric.count)
                        + numeric.count * (8L + numeric.count) / 16);
        long affordable =
                Math.min(work / Math.max(LEAST_CHUNK_WORK, LEAST_WORK_PER_ENTRY * entries), MOST_ENTRIES / entries);
        int chunks = Integer.highestOneBit((int) Math.max(1, Math.min(MOST_CHUNKS, affordable)));
        chunkRows = (rows / chunks / BLOCK_ROWS + 1) * BLOCK_ROWS;
        tables = new double[chunks][length];
        products = new double[chunks][][];
        for (int chunk = 0; chunk < chunks; chunk++) {
            products[chunk] = NumericBlock.triangle(numeric.count + (startsWithConstant ? 1 : 0));
        }
        scratch = new Scratch[workers.count()];
    }

    /** Writes the product over one block of rows in so many; if {@code rough}, with the numeric columns multiplied in single precision. */
    void compute(double[] weights, boolean rough, int oneBlockIn, double[][] product) {
        workers.run(tables.length, (worker, chunk) -> computeChunk(worker, chunk, weights, rough, oneBlockIn));
        for (double[] row : product) {
            Arrays.fill(row, 0);
        }
        double[] table = Vectors.addIntoFirst(tables);
        double[][] ofNumbers = products[0];
        for (int chunk = 1; chunk < products.length; chunk++) {
            for (int j = 0; j < ofNumbers.length; j++) {
                Vectors.addScaled(ofNumbers[j], 1, products[chunk][j]);
            }
        }
        if (startsWithConstant) {
            System.arraycopy(ofNumbers[numeric.count], 0, table, offsets[0][1], numeric.count);
        }
        for (int a = 1; a < plain; a++) {
            addMargins(table, a);
        }
        for (int a = 0; a < bundles.length; a++) {
            for (int b = 0; b < a; b++) {
                spreadPair(table, a, b, product);
            }
            spreadOwn(table, a, product);
        }
        for (int j = 0; j < numeric.count; j++) {
            System.arraycopy(ofNumbers[j], 0, product[numeric.first + j], numeric.first, j + 1);
        }
    }

    private void computeChunk(int worker, int chunk, double[] weights, boolean rough, int oneBlockIn) {
        Scratch own = scratch[worker];
        if (own == null) {
            own = new Scratch();
            scratch[worker] = own;
        }
        double[] table = tables[chunk];
        Arrays.fill(table, 0);
        for (double[] row : products[chunk]) {
            Arrays.fill(row, 0);
        }
        int end = (int) Math.min(rows, (chunk + 1L) * chunkRows);
        for (int from = chunk * chunkRows; from < end; from += oneBlockIn * BLOCK_ROWS) {
            int count = Math.min(BLOCK_ROWS, end - from);
            if (numeric.count > 0) {
                own.numbers.load(weights, from, count);
                if (rough) {
                    own.numbers.addRoughProducts(products[chunk]);
                } else {
                    own.numbers.addProducts(products[chunk]);
                }
            }
            addBundles(own, weights, from, count, table);
        }
        own.numbers.finishRoughProducts(products[chunk]);
    }

    private void addBundles(Scratch own, double[] weights, int from, int count, double[] table) {
        for (int a = 0; a < bundles.length; a++) {
            Bundle bundle = bundles[a];
            multiply(weights, from, bundle, from, count, own.weighted);
            if (plain < 2 || a >= plain) {
                bundle.scatter(own.weighted, from, count, table, offsets[a][a]);
            }
            for (int b = 0; b < a; b++) {
                addPair(bundle, bundles[b], own.weighted, from, count, table, offsets[a][b]);
            }
            if (numeric.count > 0 && !(a == 0 && startsWithConstant)) {
                multiply(own.numbers.roots, 0, bundle, from, count, own.weighted);
                own.numbers.addByCell(bundle.codes, own.weighted, table, offsets[a][a + 1], padded);
            }
        }
    }

    private static void multiply(double[] values, int start, Bundle bundle, int from, int count, double[] result) {
        System.arraycopy(values, start, result, 0, count);
        double[] multipliers = bundle.multipliers;
        if (multipliers != null) {
            for (int i = 0; i < count; i++) {
                result[i] *= multipliers[from + i];
            }
        }
    }

    private static void addPair(
            Bundle a, Bundle b, double[] weighted, int from, int count, double[] table, int offset) {
        char[] first = a.codes;
        char[] second = b.codes;
        int width = b.cells;
        double[] multipliers = b.multipliers;
        for (int i = 0; i < count; i++) {
            double value = multipliers == null ? weighted[i] : weighted[i] * multipliers[from + i];
            table[offset + first[from + i] * width + second[from + i]] += value;
        }
    }

    /** Sums a bundle's table with the first into its own table. The second's also gives the first's own. */
    private void addMargins(double[] table, int a) {
        int width = bundles[0].cells;
        for (int cell = 0; cell < bundles[a].cells; cell++) {
            for (int other = 0; other < width; other++) {
                double value = table[offsets[a][0] + cell * width + other];
                table[offsets[a][a] + cell] += value;
                table[offsets[0][0] + other] += a == 1 ? value : 0;
            }
        }
    }

    private void spreadPair(double[] table, int a, int b, double[][] product) {
        int width = bundles[b].cells;
        double[] ofCell = new double[width];
        double[] ofColumns = new double[product.length];
        for (int cell = 0; cell < bundles[a].cells; cell++) {
            System.arraycopy(table, offsets[a][b] + cell * width, ofCell, 0, width);
            bundles[b].addToColumns(ofCell, ofColumns);
            for (int second : bundles[b].ownColumns) {
                for (int[] first : bundles[a].columns) {
                    addLower(product, first[cell], second, ofColumns[second]);
                }
                ofColumns[second] = 0;
            }
        }
    }

    private void spreadOwn(double[] table, int a, double[][] product) {
        int[][] columns = bundles[a].columns;
        for (int term = 0; term < columns.length; term++) {
            for (int cell = 0; cell < bundles[a].cells; cell++) {
                int column = columns[term][cell];
                for (int other = 0; other <= term; other++) {
                    addLower(product, column, columns[other][cell], table[offsets[a][a] + cell]);
                }
                for (int j = 0; j < numeric.count; j++) {
                    product[numeric.first + j][column] += table[offsets[a][a + 1] + cell * padded + j];
                }
            }
        }
    }

    private static void addLower(double[][] product, int j, int k, double value) {
        product[Math.max(j, k)][Math.min(j, k)] += value;
    }
}
