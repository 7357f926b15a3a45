package org.gec.core.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.gec.api.backend.CodedTerm;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.Kernel;
import org.gec.api.backend.Workers;

class BundleProperties {
    private static final int ROWS = 70_001;
    private static final Workers WORKERS = Workers.serial();

    @Property(seed = "42", tries = 10)
    void crossedTermsGiveTheSumsOfSeparateOnes(@ForAll long seed) {
        Random random = new Random(seed);
        List<CodedTerm> terms = new ArrayList<>(List.of(new CodedTerm(new int[ROWS], 1, null)));
        for (int term = 0, count = 4 + random.nextInt(4); term < count; term++) {
            int levels = term == 0 ? 2 : 12 + random.nextInt(10);
            double[] multipliers = term == 2 ? random.doubles(ROWS).toArray() : null;
            terms.add(new CodedTerm(random.ints(ROWS, 0, levels).toArray(), levels, multipliers));
        }
        DesignMatrix matrix = new DesignMatrix(ROWS, terms, List.of());
        Bundles bundles = Bundles.of(matrix, WORKERS);
        assertTrue(bundles.paired(WORKERS).length < bundles.small.length);

        int columns = matrix.columns();
        double[] coefficients = random.doubles(columns).toArray();
        double[] weights = random.doubles(ROWS).toArray();
        double[] values = new double[ROWS];
        double[] sums = new double[columns];
        double[][] product = new double[columns][columns];
        for (int row = 0; row < ROWS; row++) {
            for (int a = 0; a < terms.size(); a++) {
                int column = matrix.firstColumn(a) + terms.get(a).codes()[row];
                double weighted = weights[row] * entry(terms.get(a), row);
                values[row] += coefficients[column] * entry(terms.get(a), row);
                sums[column] += weighted;
                for (int b = 0; b <= a; b++) {
                    product[column][matrix.firstColumn(b) + terms.get(b).codes()[row]] +=
                            weighted * entry(terms.get(b), row);
                }
            }
        }

        Kernel kernel = new JavaBackend().prepare(matrix, WORKERS);
        double[] foundValues = new double[ROWS];
        double[] foundSums = new double[columns];
        double[][] foundProduct = new double[columns][columns];
        kernel.multiply(coefficients, foundValues);
        kernel.multiplyTransposed(weights, foundSums);
        kernel.crossProduct(weights, foundProduct);
        assertArrayEquals(values, foundValues, 1e-12);
        assertArrayEquals(sums, foundSums, 1e-8);
        for (int column = 0; column < columns; column++) {
            assertArrayEquals(product[column], foundProduct[column], 1e-8);
        }
    }

    @Property(seed = "43", tries = 20)
    void productsOfFactorsGiveTheSumsOfExponentials(@ForAll long seed) {
        Random random = new Random(seed);
        List<CodedTerm> terms = new ArrayList<>(List.of(new CodedTerm(new int[ROWS], 1, null)));
        for (int count = 2 + random.nextInt(9); terms.size() < count; ) {
            int levels = 2 + random.nextInt(30);
            terms.add(new CodedTerm(random.ints(ROWS, 0, levels).toArray(), levels, null));
        }
        DesignMatrix matrix = new DesignMatrix(ROWS, terms, List.of());
        double[] coefficients = random.doubles(matrix.columns(), -0.3, 0.3).toArray();
        double omitted = random.nextBoolean() ? 0 : random.nextDouble();
        double[] multipliers = random.nextInt(4) == 0
                ? null
                : random.doubles(ROWS).map(draw -> draw < omitted ? 0 : draw).toArray();
        Kernel kernel = new JavaBackend().prepare(matrix, WORKERS);
        double[] weights = new double[ROWS];
        kernel.multiply(coefficients, weights);
        Arrays.setAll(weights, row -> Math.exp(weights[row]) * (multipliers == null ? 1 : multipliers[row]));
        double[] sums = new double[coefficients.length];
        kernel.multiplyTransposed(weights, sums);

        double[] found = new double[coefficients.length];
        ProductSums.Passes passes = ((ProductSums) kernel).productSums(multipliers);
        passes.sum(coefficients, found);
        assertArrayEquals(sums, found, 1e-7);
        assertArrayEquals(weights, passes.ofRows(coefficients), 1e-13);
    }

    private static double entry(CodedTerm term, int row) {
        return term.multipliers() == null ? 1 : term.multipliers()[row];
    }
}
