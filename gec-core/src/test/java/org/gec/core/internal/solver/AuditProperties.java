package org.gec.core.internal.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.gec.api.backend.CodedTerm;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.NumericColumn;

class AuditProperties {
    /** Terms are crossed or alone by their sizes, and a chunk of rows is summed in another way if it has a negative weight. */
    @Property(seed = "7", tries = 200)
    void theSumsAreThoseOfOneRowAtATime(@ForAll long seed) {
        Random random = new Random(seed);
        int rows = 1 + random.nextInt(12_000);
        List<CodedTerm> terms = new ArrayList<>();
        for (int count = random.nextInt(7); terms.size() < count; ) {
            int levels = 1 + random.nextInt(random.nextInt(4) == 0 ? 400 : 20);
            double[] multipliers =
                    random.nextInt(5) == 0 ? random.doubles(rows, -1, 1).toArray() : null;
            terms.add(new CodedTerm(random.ints(rows, 0, levels).toArray(), levels, multipliers));
        }
        List<NumericColumn> numbers = new ArrayList<>();
        for (int count = random.nextInt(10) + (terms.isEmpty() ? 1 : 0); numbers.size() < count; ) {
            numbers.add(new NumericColumn(random.doubles(rows).toArray(), random.nextDouble(), 4));
        }
        DesignMatrix matrix = new DesignMatrix(rows, terms, numbers);
        double[] weights = random.doubles(rows).toArray();
        if (random.nextBoolean()) {
            weights[random.nextInt(rows)] = -3;
        }

        double[] sums = new double[matrix.columns()];
        double[] sizes = new double[matrix.columns()];
        new PlainSums(matrix, weights, sums, sizes).add(0, rows);

        for (int row = 0; row < rows; row++) {
            for (int term = 0; term < terms.size(); term++) {
                CodedTerm coded = terms.get(term);
                double value = weights[row] * (coded.multipliers() == null ? 1 : coded.multipliers()[row]);
                sums[matrix.firstColumn(term) + coded.codes()[row]] -= value;
                sizes[matrix.firstColumn(term) + coded.codes()[row]] -= Math.abs(value);
            }
            for (int j = 0; j < numbers.size(); j++) {
                NumericColumn column = numbers.get(j);
                double value = weights[row] * (column.values()[row] - column.centre()) * column.scale();
                sums[matrix.firstNumericColumn() + j] -= value;
                sizes[matrix.firstNumericColumn() + j] -= Math.abs(value);
            }
        }
        for (int column = 0; column < sums.length; column++) {
            assertEquals(0, sums[column], 1e-8);
            assertEquals(0, sizes[column], 1e-8);
        }
    }
}
