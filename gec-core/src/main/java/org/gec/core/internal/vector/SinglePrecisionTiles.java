package org.gec.core.internal.vector;

import static org.gec.core.internal.kernel.Arithmetic.GROUP;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Σxx′ in single precision, where a register holds twice as many numbers. Its tile repeats {@link VectorArithmetic}'s, since one loop
 * for both types would make the JIT box every vector. For one thread.
 */
final class SinglePrecisionTiles {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int WIDTH = 2 * LANES;

    private final float[][] strips;

    SinglePrecisionTiles(int rows, int columns) {
        strips = new float[columns / WIDTH][rows * WIDTH];
    }

    void addProducts(float[][] rows, int count, float[][] lower) {
        for (int row = 0; row < count; row++) {
            for (int strip = 0; strip < strips.length; strip++) {
                System.arraycopy(rows[row], strip * WIDTH, strips[strip], row * WIDTH, WIDTH);
            }
        }
        for (int k = 0; k < lower.length; k += WIDTH) {
            for (int j = k; j < lower.length; j += GROUP) {
                addTile(strips[j / WIDTH], j % WIDTH, strips[k / WIDTH], count, lower, j, k);
            }
        }
    }

    /** Adds the outer products of a group of the left strip's columns with the whole right strip, at row j and column k. */
    private static void addTile(float[] left, int first, float[] right, int rows, float[][] products, int j, int k) {
        FloatVector lowA = load(products[j], k);
        FloatVector highA = load(products[j], k + LANES);
        FloatVector lowB = load(products[j + 1], k);
        FloatVector highB = load(products[j + 1], k + LANES);
        FloatVector lowC = load(products[j + 2], k);
        FloatVector highC = load(products[j + 2], k + LANES);
        FloatVector lowD = load(products[j + 3], k);
        FloatVector highD = load(products[j + 3], k + LANES);
        for (int at = 0; at < rows * WIDTH; at += WIDTH) {
            FloatVector low = load(right, at);
            FloatVector high = load(right, at + LANES);
            FloatVector a = FloatVector.broadcast(SPECIES, left[first + at]);
            lowA = lowA.add(a.mul(low));
            highA = highA.add(a.mul(high));
            FloatVector b = FloatVector.broadcast(SPECIES, left[first + at + 1]);
            lowB = lowB.add(b.mul(low));
            highB = highB.add(b.mul(high));
            FloatVector c = FloatVector.broadcast(SPECIES, left[first + at + 2]);
            lowC = lowC.add(c.mul(low));
            highC = highC.add(c.mul(high));
            FloatVector d = FloatVector.broadcast(SPECIES, left[first + at + 3]);
            lowD = lowD.add(d.mul(low));
            highD = highD.add(d.mul(high));
        }
        lowA.intoArray(products[j], k);
        highA.intoArray(products[j], k + LANES);
        lowB.intoArray(products[j + 1], k);
        highB.intoArray(products[j + 1], k + LANES);
        lowC.intoArray(products[j + 2], k);
        highC.intoArray(products[j + 2], k + LANES);
        lowD.intoArray(products[j + 3], k);
        highD.intoArray(products[j + 3], k + LANES);
    }

    private static FloatVector load(float[] array, int index) {
        return FloatVector.fromArray(SPECIES, array, index);
    }
}
