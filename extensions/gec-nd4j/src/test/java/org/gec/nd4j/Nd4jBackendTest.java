package org.gec.nd4j;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.gec.api.backend.Backend;
import org.gec.core.Calibration;
import org.gec.core.Calibrator;
import org.gec.core.Column;
import org.gec.core.Plugins;
import org.gec.core.Population;
import org.gec.core.Table;
import org.gec.testkit.BackendContract;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Nd4jBackendTest extends BackendContract {
    @Override
    protected Backend backend() {
        return Plugins.standard().backend("nd4j");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sl", "kl", "el", "probit"})
    void agreesWithTheOtherBackendsOnTwoStepsWithACap(String entropy) {
        int rows = 6000;
        SplittableRandom random = new SplittableRandom(5);
        String[] group = random.ints(rows, 0, 6).mapToObj(level -> "g" + level).toArray(String[]::new);
        double[] x = random.doubles(rows, 1000, 1003).toArray();
        double[] z = random.doubles(rows, -1, 1).toArray();
        double[] y = IntStream.range(0, rows)
                .mapToDouble(row -> x[row] + z[row] * z[row])
                .toArray();
        Table population = Table.of(
                Column.ofCategories("group", group),
                Column.ofNumbers("x", x),
                Column.ofNumbers("z", z),
                Column.ofNumbers("y", y));
        Table sample = population.rows(IntStream.range(0, rows)
                .filter(row -> random.nextDouble() < 0.3 + 0.1 * z[row])
                .toArray());
        Calibrator options =
                Calibrator.of("group * x + z").propensity("z").entropy(entropy).maxWeight(5);
        Calibration found = options.backend("nd4j").fit(sample, Population.ofUnits(population));
        for (String other : List.of("java", "vector")) {
            Calibration expected = options.backend(other).fit(sample, Population.ofUnits(population));
            assertArrayEquals(expected.weights(), found.weights(), 1e-9);
            double error = expected.mean("y").se();
            assertEquals(error, found.mean("y").se(), 1e-9 * error);
        }
    }
}
