package org.gec.core.internal.kernel;

import java.util.Arrays;

/**
 * One thread's block of the numeric columns, with each row times the root of its weight, from which it adds their part of Σqxx′.
 * A constant term may ride along as one more column, which costs less than a table of its own.
 */
final class NumericBlock {
    static final int ROWS = 128;

    /** Sums in single precision lose digits as they grow, so they move to the exact ones after this many blocks. */
    private static final int BLOCKS_PER_ROUGH_SUM = 16;

    /** The roots of the rows' weights. */
    final double[] roots = new double[ROWS];

    private final NumericColumns numeric;
    private final boolean withConstant;
    private final Arithmetic arithmetic;
    private final int stripWidth;
    private final int[] places = new int[ROWS];
    private double[][] strips = {};
    private float[][] roughRows = {};
    private float[][] roughSums = {};
    private int roughBlocks;
    private int from;
    private int count;
    private boolean hasStrips;

    NumericBlock(NumericColumns numeric, boolean withConstant, Arithmetic arithmetic) {
        this.numeric = numeric;
        this.withConstant = withConstant;
        this.arithmetic = arithmetic;
        stripWidth = arithmetic.stripWidth();
    }

    /** Returns a lower triangle of zeros, with room for the products of so many columns. */
    static double[][] triangle(int columns) {
        double[][] lower = new double[roundUp(columns, Arithmetic.GROUP)][];
        for (int j = 0; j < lower.length; j++) {
            lower[j] = new double[Arithmetic.rowLength(j)];
        }
        return lower;
    }

    static int roundUp(int number, int unit) {
        return (number + unit - 1) / unit * unit;
    }

    /** Moves on to these rows. */
    void load(double[] weights, int firstRow, int rows) {
        from = firstRow;
        count = rows;
        hasStrips = false;
        System.arraycopy(weights, from, roots, 0, count);
        for (int i = 0; i < rows; i++) {
            roots[i] = Math.sqrt(roots[i]);
        }
    }

    /** Adds the block's products to a {@link #triangle}, in which the constant follows the numeric columns. */
    void addProducts(double[][] lower) {
        arithmetic.addProducts(strips(), count, lower);
    }

    /** As {@link #addProducts}, in single precision. The triangle may lack some of them until {@link #finishRoughProducts}. */
    void addRoughProducts(double[][] lower) {
        if (roughRows.length == 0) {
            roughRows = new float[ROWS][Arithmetic.rowLength(lower.length - 1)];
            roughSums = new float[lower.length][];
            Arrays.setAll(roughSums, j -> new float[lower[j].length]);
        }
        for (int j = 0; j < numeric.padded; j += Arithmetic.GROUP) {
            numeric.pack(j, from, count, roots, roughRows);
        }
        for (int i = 0; withConstant && i < count; i++) {
            roughRows[i][numeric.count] = (float) roots[i];
        }
        int padded = roundUp(count, Arithmetic.GROUP);
        for (int i = count; i < padded; i++) {
            Arrays.fill(roughRows[i], 0);
        }
        arithmetic.addProducts(roughRows, padded, roughSums);
        if (++roughBlocks == BLOCKS_PER_ROUGH_SUM) {
            finishRoughProducts(lower);
        }
    }

    void finishRoughProducts(double[][] lower) {
        for (int j = 0; roughBlocks > 0 && j < lower.length; j++) {
            move(roughSums[j], lower[j]);
        }
        roughBlocks = 0;
    }

    private static void move(float[] rough, double[] sums) {
        for (int k = 0; k < rough.length; k++) {
            sums[k] += rough[k];
            rough[k] = 0;
        }
    }

    /** Adds each row, times its factor, to its cell's row of a table that starts at an offset and has rows of this length. */
    void addByCell(char[] codes, double[] factors, double[] table, int offset, int rowLength) {
        for (int i = 0; i < count; i++) {
            places[i] = codes[from + i] * rowLength;
        }
        for (int j = 0; j < numeric.count; j += stripWidth) {
            arithmetic.addRows(strips()[j / stripWidth], numeric.count - j, factors, places, count, table, offset + j);
        }
    }

    private double[][] strips() {
        if (strips.length == 0) {
            int columns = numeric.count + (withConstant ? 1 : 0);
            strips = new double[roundUp(columns, stripWidth) / stripWidth][ROWS * stripWidth];
        }
        if (!hasStrips) {
            for (int j = 0; j < numeric.padded; j += Arithmetic.GROUP) {
                numeric.pack(j, from, count, roots, strips[j / stripWidth], stripWidth);
            }
            if (withConstant) {
                double[] strip = strips[numeric.count / stripWidth];
                for (int i = 0, at = numeric.count % stripWidth; i < count; i++, at += stripWidth) {
                    strip[at] = roots[i];
                }
            }
            hasStrips = true;
        }
        return strips;
    }
}
