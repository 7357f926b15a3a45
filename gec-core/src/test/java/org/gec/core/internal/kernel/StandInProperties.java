package org.gec.core.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.gec.api.backend.CodedTerm;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.Kernel;
import org.gec.api.backend.NumericColumn;
import org.gec.api.backend.Workers;

class StandInProperties {
    /** The default backend switches between the two at a time that differs from run to run. */
    @Property(seed = "41", tries = 40)
    void thePlainLoopsGiveTheVectorLoopsBits(
            @ForAll @IntRange(min = 1, max = 9000) int rows,
            @ForAll @IntRange(min = 1, max = 21) int numeric,
            @ForAll long seed) {
        assertSameBits(rows, numeric, seed);
    }

    @Property(seed = "42", tries = 12)
    void soTheyDoRowByRowOnWideMatrices(
            @ForAll @IntRange(min = 1, max = 300) int rows, @ForAll @IntRange(max = 9) int more, @ForAll long seed) {
        assertSameBits(rows, RowProducts.LEAST_COLUMNS + more, seed);
    }

    /** The intercept alone is multiplied as one more numeric column, and beside a factor it is not. */
    @Property(seed = "43", tries = 12)
    void singlePrecisionIsGoodToFiveDigitsAndHasTheSameBitsInBoth(
            @ForAll @IntRange(min = 1, max = 5000) int rows, @ForAll @IntRange(max = 40) int more, @ForAll long seed) {
        DesignMatrix matrix = matrix(rows, RoughProducts.LEAST_COLUMNS + more, new Random(seed));
        double[] weights = new Random(seed + 1).doubles(rows).toArray();
        Kernel plain = new JavaBackend().prepare(matrix, Workers.serial());
        Kernel vector = new VectorBackend().prepare(matrix, Workers.of(ForkJoinPool.commonPool(), 3));
        SymmetricMatrix exact = SymmetricMatrix.crossProduct(plain, matrix.columns(), weights);
        SymmetricMatrix rough = ((RoughProducts) plain).roughCrossProduct(weights);
        SymmetricMatrix ofVector = ((RoughProducts) vector).roughCrossProduct(weights);
        for (int j = 0; j < matrix.columns(); j++) {
            for (int k = 0; k <= j; k++) {
                assertEquals(rough.get(j, k), ofVector.get(j, k));
                assertEquals(exact.get(j, k), rough.get(j, k), 1e-5 * Math.sqrt(exact.diagonal(j) * exact.diagonal(k)));
            }
        }
    }

    private static DesignMatrix matrix(int rows, int numeric, Random random) {
        List<CodedTerm> coded = List.of(
                new CodedTerm(new int[rows], 1, null),
                new CodedTerm(
                        random.ints(rows, 0, 5).toArray(),
                        5,
                        random.nextBoolean() ? random.doubles(rows).toArray() : null));
        List<NumericColumn> columns = Stream.generate(
                        () -> new NumericColumn(random.doubles(rows).toArray(), 0.4, 3))
                .limit(numeric)
                .toList();
        return new DesignMatrix(rows, coded, columns);
    }

    private static void assertSameBits(int rows, int numeric, long seed) {
        Random random = new Random(seed);
        DesignMatrix matrix = matrix(rows, numeric, random);
        double[] coefficients = random.doubles(matrix.columns()).toArray();
        double[] weights = random.doubles(rows).toArray();
        assertArrayEquals(
                passes(new VectorBackend().prepare(matrix, Workers.serial()), coefficients, weights),
                passes(new JavaBackend().prepare(matrix, Workers.serial()), coefficients, weights));
    }

    private static double[][] passes(Kernel kernel, double[] coefficients, double[] weights) {
        int columns = coefficients.length;
        double[][] product = new double[columns][columns];
        kernel.crossProduct(weights, product);
        double[][] results = Arrays.copyOf(product, columns + 2);
        results[columns] = new double[weights.length];
        results[columns + 1] = new double[columns];
        kernel.multiply(coefficients, results[columns]);
        kernel.multiplyTransposed(weights, results[columns + 1]);
        return results;
    }
}
