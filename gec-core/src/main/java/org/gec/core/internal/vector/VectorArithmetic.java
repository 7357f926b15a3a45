package org.gec.core.internal.vector;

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
    /** The only species: with a second, the JIT finds two classes at the API's inner calls and boxes every vector. */
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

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
        DoubleVector centreA = DoubleVector.broadcast(SPECIES, centres[j]);
        DoubleVector centreB = DoubleVector.broadcast(SPECIES, centres[j + 1]);
        DoubleVector centreC = DoubleVector.broadcast(SPECIES, centres[j + 2]);
        DoubleVector centreD = DoubleVector.broadcast(SPECIES, centres[j + 3]);
        DoubleVector factorA = DoubleVector.broadcast(SPECIES, factors[j]);
        DoubleVector factorB = DoubleVector.broadcast(SPECIES, factors[j + 1]);
        DoubleVector factorC = DoubleVector.broadcast(SPECIES, factors[j + 2]);
        DoubleVector factorD = DoubleVector.broadcast(SPECIES, factors[j + 3]);
        int whole = SPECIES.loopBound(count);
        for (int i = 0; i < whole; i += LANES) {
            load(block, i)
                    .add(load(a, from + i).sub(centreA).mul(factorA))
                    .add(load(b, from + i).sub(centreB).mul(factorB))
                    .add(load(c, from + i).sub(centreC).mul(factorC))
                    .add(load(d, from + i).sub(centreD).mul(factorD))
                    .intoArray(block, i);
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
        DoubleVector sumA = DoubleVector.zero(SPECIES);
        DoubleVector sumB = sumA;
        DoubleVector sumC = sumA;
        DoubleVector sumD = sumA;
        for (int i = way; i < count; i += WAYS) {
            DoubleVector weights = load(block, i);
            sumA = sumA.add(load(a, from + i).sub(centres[j]).mul(weights));
            sumB = sumB.add(load(b, from + i).sub(centres[j + 1]).mul(weights));
            sumC = sumC.add(load(c, from + i).sub(centres[j + 2]).mul(weights));
            sumD = sumD.add(load(d, from + i).sub(centres[j + 3]).mul(weights));
        }
        sumA.intoArray(ways, way);
        sumB.intoArray(ways, WAYS + way);
        sumC.intoArray(ways, 2 * WAYS + way);
        sumD.intoArray(ways, 3 * WAYS + way);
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
        DoubleVector sumA = load(products[j], k);
        DoubleVector sumB = load(products[j + 1], k);
        DoubleVector sumC = load(products[j + 2], k);
        DoubleVector sumD = load(products[j + 3], k);
        for (int at = 0; at < rows * WIDTH; at += WIDTH) {
            DoubleVector row = load(strip, at);
            sumA = sumA.add(DoubleVector.broadcast(SPECIES, strip[first + at]).mul(row));
            sumB = sumB.add(
                    DoubleVector.broadcast(SPECIES, strip[first + at + 1]).mul(row));
            sumC = sumC.add(
                    DoubleVector.broadcast(SPECIES, strip[first + at + 2]).mul(row));
            sumD = sumD.add(
                    DoubleVector.broadcast(SPECIES, strip[first + at + 3]).mul(row));
        }
        sumA.intoArray(products[j], k);
        sumB.intoArray(products[j + 1], k);
        sumC.intoArray(products[j + 2], k);
        sumD.intoArray(products[j + 3], k);
    }

    /**
     * Adds the outer products of a group of the left strip's columns with the whole right strip, at row j and column k. That ran
     * twice as fast as tiles of dot products, whose registers the compiler spills.
     */
    private static void addTile(double[] left, int first, double[] right, int rows, double[][] products, int j, int k) {
        DoubleVector lowA = load(products[j], k);
        DoubleVector highA = load(products[j], k + LANES);
        DoubleVector lowB = load(products[j + 1], k);
        DoubleVector highB = load(products[j + 1], k + LANES);
        DoubleVector lowC = load(products[j + 2], k);
        DoubleVector highC = load(products[j + 2], k + LANES);
        DoubleVector lowD = load(products[j + 3], k);
        DoubleVector highD = load(products[j + 3], k + LANES);
        for (int at = 0; at < rows * WIDTH; at += WIDTH) {
            DoubleVector low = load(right, at);
            DoubleVector high = load(right, at + LANES);
            DoubleVector a = DoubleVector.broadcast(SPECIES, left[first + at]);
            lowA = lowA.add(a.mul(low));
            highA = highA.add(a.mul(high));
            DoubleVector b = DoubleVector.broadcast(SPECIES, left[first + at + 1]);
            lowB = lowB.add(b.mul(low));
            highB = highB.add(b.mul(high));
            DoubleVector c = DoubleVector.broadcast(SPECIES, left[first + at + 2]);
            lowC = lowC.add(c.mul(low));
            highC = highC.add(c.mul(high));
            DoubleVector d = DoubleVector.broadcast(SPECIES, left[first + at + 3]);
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
            load(strip, first + i * WIDTH)
                    .mul(DoubleVector.broadcast(SPECIES, factors[i]))
                    .add(load(table, at))
                    .intoArray(table, at);
        }
    }

    private static DoubleVector load(double[] array, int index) {
        return DoubleVector.fromArray(SPECIES, array, index);
    }
}
