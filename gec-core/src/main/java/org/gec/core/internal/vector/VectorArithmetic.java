package org.gec.core.internal.vector;

import java.util.function.Supplier;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.gec.core.internal.kernel.Arithmetic;

/**
 * The inner loops on the Vector API. Lanes are added in index order, because {@code reduceLanes} may round differently
 * once compiled. Each instance has scratch space, so it serves one thread.
 */
public final class VectorArithmetic implements Arithmetic, Supplier<Arithmetic> {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private final double[] lanes = new double[9 * LANES];

    /** Refuses hardware on which the API would run as slow library code. */
    public VectorArithmetic() {
        if (LANES < 2 || PANEL_ROW_STEP % LANES != 0) {
            throw new UnsupportedOperationException("this processor has " + LANES + " lanes");
        }
    }

    @Override
    public Arithmetic get() {
        return new VectorArithmetic();
    }

    @Override
    public void addCombination(
            double[][] columns, double[] centres, double[] factors, int from, int count, double[] block) {
        int whole = SPECIES.loopBound(count);
        for (int j = 0; j < columns.length; j += 2) {
            int k = Math.min(j + 1, columns.length - 1);
            double second = k > j ? factors[k] : 0;
            addPair(columns[j], centres[j], factors[j], columns[k], centres[k], second, from, whole, block);
            // The tail rounds as the lanes do, so that equal rows get equal weights.
            for (int i = whole; i < count; i++) {
                block[i] +=
                        (columns[j][from + i] - centres[j]) * factors[j] + (columns[k][from + i] - centres[k]) * second;
            }
        }
    }

    private static void addPair(
            double[] a,
            double centreA,
            double factorA,
            double[] b,
            double centreB,
            double factorB,
            int from,
            int count,
            double[] block) {
        for (int i = 0; i < count; i += LANES) {
            load(a, from + i)
                    .sub(centreA)
                    .mul(factorA)
                    .add(load(b, from + i).sub(centreB).mul(factorB))
                    .add(load(block, i))
                    .intoArray(block, i);
        }
    }

    @Override
    public void addDots(
            double[][] columns, double[] centres, int from, int count, double[] block, double[] sums, int offset) {
        int whole = count - count % (2 * LANES);
        for (int j = 0; j < columns.length; j++) {
            dot(columns[j], centres[j], from, whole, block);
            double sum = laneSum(0);
            for (int i = whole; i < count; i++) {
                sum += (columns[j][from + i] - centres[j]) * block[i];
            }
            sums[offset + j] += sum;
        }
    }

    private void dot(double[] column, double centre, int from, int count, double[] block) {
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = even;
        for (int i = 0; i < count; i += 2 * LANES) {
            even = load(column, from + i).sub(centre).fma(load(block, i), even);
            odd = load(column, from + i + LANES).sub(centre).fma(load(block, i + LANES), odd);
        }
        even.add(odd).intoArray(lanes, 0);
    }

    @Override
    public void pack(
            double[] column, double centre, double scale, int from, int count, double[] roots, double[] packed) {
        int whole = SPECIES.loopBound(count);
        for (int i = 0; i < whole; i += LANES) {
            load(column, from + i).sub(centre).mul(scale).mul(load(roots, i)).intoArray(packed, i);
        }
        for (int i = whole; i < count; i++) {
            packed[i] = (column[from + i] - centre) * scale * roots[i];
        }
    }

    @Override
    public void addProducts(double[][] panel, int columns, int rows, double[][] products) {
        for (int j = 0; j < columns; j += 3) {
            for (int k = 0; k <= j; k += 3) {
                tile(panel[j], panel[j + 1], panel[j + 2], panel[k], panel[k + 1], panel[k + 2], rows);
                for (int row = 0; row < 3; row++) {
                    double[] product = products[j + row];
                    product[k] += laneSum(3 * row);
                    product[k + 1] += laneSum(3 * row + 1);
                    product[k + 2] += laneSum(3 * row + 2);
                }
            }
        }
    }

    /** Nine sums and their operands fit the sixteen registers of AVX2. */
    private void tile(double[] a, double[] b, double[] c, double[] x, double[] y, double[] z, int rows) {
        DoubleVector ax = DoubleVector.zero(SPECIES);
        DoubleVector ay = ax;
        DoubleVector az = ax;
        DoubleVector bx = ax;
        DoubleVector by = ax;
        DoubleVector bz = ax;
        DoubleVector cx = ax;
        DoubleVector cy = ax;
        DoubleVector cz = ax;
        for (int i = 0; i < rows; i += LANES) {
            DoubleVector atX = load(x, i);
            DoubleVector atY = load(y, i);
            DoubleVector atZ = load(z, i);
            DoubleVector atA = load(a, i);
            ax = atA.fma(atX, ax);
            ay = atA.fma(atY, ay);
            az = atA.fma(atZ, az);
            DoubleVector atB = load(b, i);
            bx = atB.fma(atX, bx);
            by = atB.fma(atY, by);
            bz = atB.fma(atZ, bz);
            DoubleVector atC = load(c, i);
            cx = atC.fma(atX, cx);
            cy = atC.fma(atY, cy);
            cz = atC.fma(atZ, cz);
        }
        ax.intoArray(lanes, 0);
        ay.intoArray(lanes, LANES);
        az.intoArray(lanes, 2 * LANES);
        bx.intoArray(lanes, 3 * LANES);
        by.intoArray(lanes, 4 * LANES);
        bz.intoArray(lanes, 5 * LANES);
        cx.intoArray(lanes, 6 * LANES);
        cy.intoArray(lanes, 7 * LANES);
        cz.intoArray(lanes, 8 * LANES);
    }

    private double laneSum(int vector) {
        double sum = lanes[vector * LANES];
        for (int lane = 1; lane < LANES; lane++) {
            sum += lanes[vector * LANES + lane];
        }
        return sum;
    }

    private static DoubleVector load(double[] array, int index) {
        return DoubleVector.fromArray(SPECIES, array, index);
    }
}
