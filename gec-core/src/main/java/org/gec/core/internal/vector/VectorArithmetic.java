package org.gec.core.internal.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.function.Supplier;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.gec.core.internal.kernel.Arithmetic;
import org.jspecify.annotations.Nullable;

/**
 * The inner loops on the Vector API. They give the plain loops' bits, and so use neither {@code reduceLanes}, whose order is
 * not fixed, nor fused multiply-adds, which not every processor has. Each instance has scratch space, so it serves one thread.
 */
public final class VectorArithmetic implements Arithmetic, Supplier<Arithmetic> {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

    /**
     * The class of the species' vectors, to which every operand is cast. The JIT keeps a vector in a register only if it knows that
     * class. Left to find it in a profile, which may be missing or mixed with other code's, it boxes every vector, and the loop runs
     * thirty times slower for good. The casts cost nothing once compiled. They stand in the loops, since a helper may not be inlined.
     */
    private static final Class<? extends DoubleVector> EXACT =
            SPECIES.vectorType().asSubclass(DoubleVector.class);

    private static final int LANES = SPECIES.length();
    private static final int WIDTH = 2 * LANES;

    private final double[] ways = new double[GROUP * WAYS];
    private @Nullable SinglePrecisionTiles singlePrecision;

    /** Refuses hardware on which the API would run as slow library code. */
    public VectorArithmetic() {
        if (WIDTH % GROUP != 0 || LANES > WAYS) {
            throw new UnsupportedOperationException("this processor has " + LANES + " lanes");
        }
    }

    @Override
    public Arithmetic get() {
        return new VectorArithmetic();
    }

    @Override
    public int stripWidth() {
        return WIDTH;
    }

    @Override
    public void addCombination(
            double[][] columns, double[] centres, double[] factors, int j, int from, int count, double[] block) {
        double[] a = columns[j];
        double[] b = columns[j + 1];
        double[] c = columns[j + 2];
        double[] d = columns[j + 3];
        DoubleVector centreA = broadcast(SPECIES, centres[j]);
        DoubleVector centreB = broadcast(SPECIES, centres[j + 1]);
        DoubleVector centreC = broadcast(SPECIES, centres[j + 2]);
        DoubleVector centreD = broadcast(SPECIES, centres[j + 3]);
        DoubleVector factorA = broadcast(SPECIES, factors[j]);
        DoubleVector factorB = broadcast(SPECIES, factors[j + 1]);
        DoubleVector factorC = broadcast(SPECIES, factors[j + 2]);
        DoubleVector factorD = broadcast(SPECIES, factors[j + 3]);
        int whole = SPECIES.loopBound(count);
        for (int i = 0; i < whole; i += LANES) {
            DoubleVector sum = fromArray(SPECIES, block, i);
            DoubleVector ofA = EXACT.cast(fromArray(SPECIES, a, from + i)).sub(EXACT.cast(centreA));
            sum = EXACT.cast(sum).add(EXACT.cast(EXACT.cast(ofA).mul(EXACT.cast(factorA))));
            DoubleVector ofB = EXACT.cast(fromArray(SPECIES, b, from + i)).sub(EXACT.cast(centreB));
            sum = EXACT.cast(sum).add(EXACT.cast(EXACT.cast(ofB).mul(EXACT.cast(factorB))));
            DoubleVector ofC = EXACT.cast(fromArray(SPECIES, c, from + i)).sub(EXACT.cast(centreC));
            sum = EXACT.cast(sum).add(EXACT.cast(EXACT.cast(ofC).mul(EXACT.cast(factorC))));
            DoubleVector ofD = EXACT.cast(fromArray(SPECIES, d, from + i)).sub(EXACT.cast(centreD));
            sum = EXACT.cast(sum).add(EXACT.cast(EXACT.cast(ofD).mul(EXACT.cast(factorD))));
            EXACT.cast(sum).intoArray(block, i);
        }
        // The tail rounds as the lanes do, so that equal rows get equal weights.
        for (int i = whole; i < count; i++) {
            for (int k = j; k < j + GROUP; k++) {
                block[i] += (columns[k][from + i] - centres[k]) * factors[k];
            }
        }
    }

    @Override
    public void addDots(
            double[][] columns, double[] centres, int j, int from, int count, double[] block, double[] sums) {
        int whole = count - count % WAYS;
        for (int way = 0; way < WAYS; way += LANES) {
            dots(columns, centres, j, from, way, whole, block);
        }
        for (int k = 0; k < GROUP; k++) {
            for (int i = whole; i < count; i++) {
                ways[k * WAYS + i - whole] += (columns[j + k][from + i] - centres[j + k]) * block[i];
            }
            double sum = sums[j + k];
            for (int way = 0; way < WAYS; way++) {
                sum += ways[k * WAYS + way];
            }
            sums[j + k] = sum;
        }
    }

    private void dots(double[][] columns, double[] centres, int j, int from, int way, int count, double[] block) {
        double[] a = columns[j];
        double[] b = columns[j + 1];
        double[] c = columns[j + 2];
        double[] d = columns[j + 3];
        DoubleVector centreA = broadcast(SPECIES, centres[j]);
        DoubleVector centreB = broadcast(SPECIES, centres[j + 1]);
        DoubleVector centreC = broadcast(SPECIES, centres[j + 2]);
        DoubleVector centreD = broadcast(SPECIES, centres[j + 3]);
        DoubleVector sumA = DoubleVector.zero(SPECIES);
        DoubleVector sumB = sumA;
        DoubleVector sumC = sumA;
        DoubleVector sumD = sumA;
        for (int i = way; i < count; i += WAYS) {
            DoubleVector weights = EXACT.cast(fromArray(SPECIES, block, i));
            DoubleVector ofA = EXACT.cast(fromArray(SPECIES, a, from + i)).sub(EXACT.cast(centreA));
            sumA = EXACT.cast(sumA).add(EXACT.cast(weights.mul(EXACT.cast(ofA))));
            DoubleVector ofB = EXACT.cast(fromArray(SPECIES, b, from + i)).sub(EXACT.cast(centreB));
            sumB = EXACT.cast(sumB).add(EXACT.cast(weights.mul(EXACT.cast(ofB))));
            DoubleVector ofC = EXACT.cast(fromArray(SPECIES, c, from + i)).sub(EXACT.cast(centreC));
            sumC = EXACT.cast(sumC).add(EXACT.cast(weights.mul(EXACT.cast(ofC))));
            DoubleVector ofD = EXACT.cast(fromArray(SPECIES, d, from + i)).sub(EXACT.cast(centreD));
            sumD = EXACT.cast(sumD).add(EXACT.cast(weights.mul(EXACT.cast(ofD))));
        }
        EXACT.cast(sumA).intoArray(ways, way);
        EXACT.cast(sumB).intoArray(ways, WAYS + way);
        EXACT.cast(sumC).intoArray(ways, 2 * WAYS + way);
        EXACT.cast(sumD).intoArray(ways, 3 * WAYS + way);
    }

    @Override
    public void addProducts(double[][] strips, int count, double[][] lower) {
        for (int k = 0; k < lower.length; k += WIDTH) {
            for (int j = k; j < lower.length; j += GROUP) {
                if (j + GROUP <= k + LANES) {
                    addHalfTile(strips[k / WIDTH], j - k, count, lower, j, k);
                } else {
                    addTile(strips[j / WIDTH], j % WIDTH, strips[k / WIDTH], count, lower, j, k);
                }
            }
        }
    }

    @Override
    public void addProducts(float[][] rows, int count, float[][] lower) {
        singlePrecision =
                singlePrecision != null ? singlePrecision : new SinglePrecisionTiles(rows.length, rows[0].length);
        singlePrecision.addProducts(rows, count, lower);
    }

    /** A tile on the diagonal whose second half would lie above it. */
    private static void addHalfTile(double[] strip, int first, int rows, double[][] products, int j, int k) {
        DoubleVector sumA = fromArray(SPECIES, products[j], k);
        DoubleVector sumB = fromArray(SPECIES, products[j + 1], k);
        DoubleVector sumC = fromArray(SPECIES, products[j + 2], k);
        DoubleVector sumD = fromArray(SPECIES, products[j + 3], k);
        for (int at = 0; at < rows * WIDTH; at += WIDTH) {
            DoubleVector row = EXACT.cast(fromArray(SPECIES, strip, at));
            DoubleVector a = EXACT.cast(broadcast(SPECIES, strip[first + at]));
            sumA = EXACT.cast(sumA).add(EXACT.cast(a.mul(row)));
            DoubleVector b = EXACT.cast(broadcast(SPECIES, strip[first + at + 1]));
            sumB = EXACT.cast(sumB).add(EXACT.cast(b.mul(row)));
            DoubleVector c = EXACT.cast(broadcast(SPECIES, strip[first + at + 2]));
            sumC = EXACT.cast(sumC).add(EXACT.cast(c.mul(row)));
            DoubleVector d = EXACT.cast(broadcast(SPECIES, strip[first + at + 3]));
            sumD = EXACT.cast(sumD).add(EXACT.cast(d.mul(row)));
        }
        EXACT.cast(sumA).intoArray(products[j], k);
        EXACT.cast(sumB).intoArray(products[j + 1], k);
        EXACT.cast(sumC).intoArray(products[j + 2], k);
        EXACT.cast(sumD).intoArray(products[j + 3], k);
    }

    /**
     * Adds the outer products of a group of the left strip's columns with the whole right strip, at row j and column k. That ran
     * twice as fast as tiles of dot products, whose registers the compiler spills.
     */
    private static void addTile(double[] left, int first, double[] right, int rows, double[][] products, int j, int k) {
        DoubleVector lowA = fromArray(SPECIES, products[j], k);
        DoubleVector highA = fromArray(SPECIES, products[j], k + LANES);
        DoubleVector lowB = fromArray(SPECIES, products[j + 1], k);
        DoubleVector highB = fromArray(SPECIES, products[j + 1], k + LANES);
        DoubleVector lowC = fromArray(SPECIES, products[j + 2], k);
        DoubleVector highC = fromArray(SPECIES, products[j + 2], k + LANES);
        DoubleVector lowD = fromArray(SPECIES, products[j + 3], k);
        DoubleVector highD = fromArray(SPECIES, products[j + 3], k + LANES);
        for (int at = 0; at < rows * WIDTH; at += WIDTH) {
            DoubleVector low = EXACT.cast(fromArray(SPECIES, right, at));
            DoubleVector high = EXACT.cast(fromArray(SPECIES, right, at + LANES));
            DoubleVector a = EXACT.cast(broadcast(SPECIES, left[first + at]));
            lowA = EXACT.cast(lowA).add(EXACT.cast(a.mul(low)));
            highA = EXACT.cast(highA).add(EXACT.cast(a.mul(high)));
            DoubleVector b = EXACT.cast(broadcast(SPECIES, left[first + at + 1]));
            lowB = EXACT.cast(lowB).add(EXACT.cast(b.mul(low)));
            highB = EXACT.cast(highB).add(EXACT.cast(b.mul(high)));
            DoubleVector c = EXACT.cast(broadcast(SPECIES, left[first + at + 2]));
            lowC = EXACT.cast(lowC).add(EXACT.cast(c.mul(low)));
            highC = EXACT.cast(highC).add(EXACT.cast(c.mul(high)));
            DoubleVector d = EXACT.cast(broadcast(SPECIES, left[first + at + 3]));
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

    @Override
    public void addRows(
            double[] strip, int columns, double[] factors, int[] places, int count, double[] table, int offset) {
        for (int lane = 0; lane < Math.min(columns, WIDTH); lane += LANES) {
            addLanes(strip, lane, factors, places, count, table, offset + lane);
        }
    }

    private static void addLanes(
            double[] strip, int first, double[] factors, int[] places, int count, double[] table, int offset) {
        for (int i = 0; i < count; i++) {
            int at = offset + places[i];
            DoubleVector row = EXACT.cast(fromArray(SPECIES, strip, first + i * WIDTH));
            DoubleVector added = EXACT.cast(row.mul(EXACT.cast(broadcast(SPECIES, factors[i]))));
            EXACT.cast(added.add(EXACT.cast(fromArray(SPECIES, table, at)))).intoArray(table, at);
        }
    }
}
