package org.gec.core.internal.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.gec.core.internal.kernel.Arithmetic.GROUP;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Σxx′ in single precision, where a register holds twice as many numbers. Its tile repeats {@link VectorArithmetic}'s, casts included,
 * since one loop for both types would make the JIT box every vector. For one thread.
 */
final class SinglePrecisionTiles {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final Class<? extends FloatVector> EXACT =
            SPECIES.vectorType().asSubclass(FloatVector.class);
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
        FloatVector lowA = fromArray(SPECIES, products[j], k);
        FloatVector highA = fromArray(SPECIES, products[j], k + LANES);
        FloatVector lowB = fromArray(SPECIES, products[j + 1], k);
        FloatVector highB = fromArray(SPECIES, products[j + 1], k + LANES);
        FloatVector lowC = fromArray(SPECIES, products[j + 2], k);
        FloatVector highC = fromArray(SPECIES, products[j + 2], k + LANES);
        FloatVector lowD = fromArray(SPECIES, products[j + 3], k);
        FloatVector highD = fromArray(SPECIES, products[j + 3], k + LANES);
        for (int at = 0; at < rows * WIDTH; at += WIDTH) {
            FloatVector low = EXACT.cast(fromArray(SPECIES, right, at));
            FloatVector high = EXACT.cast(fromArray(SPECIES, right, at + LANES));
            FloatVector a = EXACT.cast(broadcast(SPECIES, left[first + at]));
            lowA = EXACT.cast(lowA).add(EXACT.cast(a.mul(low)));
            highA = EXACT.cast(highA).add(EXACT.cast(a.mul(high)));
            FloatVector b = EXACT.cast(broadcast(SPECIES, left[first + at + 1]));
            lowB = EXACT.cast(lowB).add(EXACT.cast(b.mul(low)));
            highB = EXACT.cast(highB).add(EXACT.cast(b.mul(high)));
            FloatVector c = EXACT.cast(broadcast(SPECIES, left[first + at + 2]));
            lowC = EXACT.cast(lowC).add(EXACT.cast(c.mul(low)));
            highC = EXACT.cast(highC).add(EXACT.cast(c.mul(high)));
            FloatVector d = EXACT.cast(broadcast(SPECIES, left[first + at + 3]));
            lowD = EXACT.cast(lowD).add(EXACT.cast(d.mul(low)));
            highD = EXACT.cast(highD).add(EXACT.cast(d.mul(high)));
        }
        EXACT.cast(lowA).intoArray(products[j], k);
        EXACT.cast(highA).intoArray(products[j], k + LANES);
        EXACT.cast(lowB).intoArray(products[j + 1], k);
        EXACT.cast(highB).intoArray(products[j + 1], k + LANES);
        EXACT.cast(lowC).intoArray(products[j + 2], k);
        EXACT.cast(highC).intoArray(products[j + 2], k + LANES);
        EXACT.cast(lowD).intoArray(products[j + 3], k);
        EXACT.cast(highD).intoArray(products[j + 3], k + LANES);
    }
}
