package org.gec.core.internal.vector;

import java.util.function.Supplier;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.gec.core.internal.kernel.Arithmetic;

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
        int whole = SPECIES.loopBound(count);
        for (int i = 0; i < whole; i += LANES) {
            load(block, i)
                    .add(load(a, from + i).sub(centres[j]).mul(factors[j]))
                    .add(load(b, from + i).sub(centres[j + 1]).mul(factors[j + 1]))
                    .add(load(c, from + i).sub(centres[j + 2]).mul(factors[j + 2]))
                    .add(load(d, from + i).sub(centres[j + 3]).mul(factors[j + 3]))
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
            double[][] columns,
            double[] centres,
            int j,
            int from,
            int count,
            double[] block,
            double[] sums,
            int offset) {
        int whole = count - count % WAYS;
        for (int way = 0; way < WAYS; way += LANES) {
            dots(columns, centres, j, from, way, whole, block);
        }
        for (int k = 0; k < GROUP; k++) {
            for (int i = whole; i < count; i++) {
                ways[k * WAYS + i - whole] += (columns[j + k][from + i] - centres[j + k]) * block[i];
            }
            double sum = sums[offset + j + k];
            for (int way = 0; way < WAYS; way++) {
                sum += ways[k * WAYS + way];
            }
            sums[offset + j + k] = sum;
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

    /** A tile of outer products. It ran twice as fast as tiles of dot products, whose registers the compiler spills. */
    @Override
    public void addProducts(double[] left, int first, double[] right, int rows, double[][] products, int j, int k) {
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
    public void addRows(double[] strip, double[] factors, int[] places, int rows, double[] table, int offset) {
        for (int i = 0; i < rows; i++) {
            int at = offset + places[i];
            DoubleVector factor = DoubleVector.broadcast(SPECIES, factors[i]);
            load(strip, i * WIDTH).mul(factor).add(load(table, at)).intoArray(table, at);
            load(strip, i * WIDTH + LANES)
                    .mul(factor)
                    .add(load(table, at + LANES))
                    .intoArray(table, at + LANES);
        }
    }

    private static DoubleVector load(double[] array, int index) {
        return DoubleVector.fromArray(SPECIES, array, index);
    }
}
