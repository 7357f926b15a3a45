package org.gec.core.internal.kernel;

import java.util.Arrays;
import org.gec.core.internal.table.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Several coded terms crossed into one code, so that a row costs one look-up for all of them. Eight margins in four
 * bundles need 6 updates per row of the Hessian, not 28.
 */
abstract class Bundle {
    /** Each row's cell. Characters take half the memory traffic of ints, and have room for far more cells than are needed. */
    final char[] codes;

    final int cells;

    /** What each row's indicator is multiplied by; null if by 1. */
    final double @Nullable [] multipliers;

    Bundle(char[] codes, int cells, double @Nullable [] multipliers) {
        this.codes = codes;
        this.cells = cells;
        this.multipliers = multipliers;
    }

    /** Writes each cell's sum of its columns' coefficients. */
    abstract void tabulate(double[] coefficients, double[] table);

    /** Writes each cell's product of its columns' factors. */
    abstract void tabulateProducts(double[] factors, double[] table);

    /** Adds each cell's sum to each of its columns. */
    abstract void addToColumns(double[] cellSums, double[] columnSums);

    /** Writes the sum of each row's entries in the bundles' tables, taking two bundles at a time where it can. */
    static void gather(Bundle[] bundles, double[][] tables, int from, int count, double[] block) {
        Arrays.fill(block, 0);
        int b = 0;
        while (b < bundles.length) {
            if (b + 1 < bundles.length && bundles[b].multipliers == null && bundles[b + 1].multipliers == null) {
                gatherTwo(bundles[b].codes, tables[b], bundles[b + 1].codes, tables[b + 1], from, count, block);
                b += 2;
            } else {
                bundles[b].gatherOne(tables[b], from, count, block);
                b++;
            }
        }
    }

    private static void gatherTwo(
            char[] first,
            double[] firstTable,
            char[] second,
            double[] secondTable,
            int from,
            int count,
            double[] block) {
        for (int i = 0; i < count; i++) {
            block[i] += firstTable[first[from + i]] + secondTable[second[from + i]];
        }
    }

    private void gatherOne(double[] table, int from, int count, double[] block) {
        char[] cell = codes;
        double[] factors = multipliers;
        if (factors == null) {
            for (int i = 0; i < count; i++) {
                block[i] += table[cell[from + i]];
            }
        } else {
            for (int i = 0; i < count; i++) {
                block[i] += table[cell[from + i]] * factors[from + i];
            }
        }
    }

    /** Adds each row's value to its cell, in the part of {@code sums} that starts at {@code offset}. */
    void scatter(double[] block, int from, int count, double[] sums, int offset) {
        char[] cell = codes;
        double[] factors = multipliers;
        if (factors == null && cells == 1) {
            // In registers: through memory, each addition would wait for the last.
            sums[offset] += Vectors.plainSum(block, 0, count);
        } else if (factors == null) {
            for (int i = 0; i < count; i++) {
                sums[offset + cell[from + i]] += block[i];
            }
        } else {
            for (int i = 0; i < count; i++) {
                sums[offset + cell[from + i]] += block[i] * factors[from + i];
            }
        }
    }
}
