package org.gec.core.internal.entropy;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gec.api.Entropy;
import org.gec.core.Calibrator;
import org.gec.core.Column;
import org.gec.core.Plugins;
import org.gec.core.Table;
import org.gec.core.Totals;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MinimalEntropySolveTest {
    private static final int ROWS = 150;

    @ParameterizedTest
    @MethodSource("org.gec.core.internal.entropy.Stripped#entropies")
    void eitherMinimumGivesTheSameWeights(String id) {
        Entropy full = Plugins.standard().entropy(id);
        List<Entropy> minimal = List.of(
                Entropies.complete(Stripped.toValue(full)), Entropies.complete(Stripped.toWeight(full::weight)));
        int solved = 0;
        for (double mean : new double[] {0.002, 1.4, 25, 20_000}) {
            // Far beyond δ, pseudo-Huber's G is linear to the last bit, and no method could tell the weights from it.
            boolean linear = id.equals("pseudo-huber:delta=30") && mean > 1000;
            if (linear
                    || !full.weightDomain().contains(mean)
                    || !full.weightDomain().contains(1.5 * mean)) {
                continue;
            }
            double[] expected = solve(full, mean);
            for (Entropy entropy : minimal) {
                double[] found = solve(entropy, mean);
                for (int row = 0; row < ROWS; row++) {
                    assertEquals(expected[row], found[row], 1e-7 * Math.abs(expected[row]), entropy.id() + " " + mean);
                }
            }
            solved++;
        }
        assertTrue(solved > 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"renyi:alpha=2", "renyi:alpha=0.5", "huber:bound=16"})
    void weightsAtAnEndOfTheDomainAgreeToo(String id) {
        Entropy full = Plugins.standard().entropy(id);
        double[] expected = solve(full, 10, 0.72 + (id.startsWith("huber") ? -0.05 : 0.1));
        assertTrue(
                Arrays.stream(expected).anyMatch(weight -> !full.weightDomain().contains(weight)));
        for (Entropy entropy : List.of(Stripped.toValue(full), Stripped.toWeight(full::weight))) {
            assertArrayEquals(expected, solve(entropy, 10, 0.72 + (id.startsWith("huber") ? -0.05 : 0.1)), 1e-7);
        }
    }

    private static double[] solve(Entropy entropy, double meanWeight) {
        return solve(entropy, meanWeight, 0.53);
    }

    private static double[] solve(Entropy entropy, double meanWeight, double meanOfX) {
        double[] x =
                IntStream.range(0, ROWS).mapToDouble(row -> (row + 0.5) / ROWS).toArray();
        double size = meanWeight * ROWS;
        Totals totals = Totals.builder().size(size).total("x", meanOfX * size).build();
        return Calibrator.of("x")
                .entropy(entropy)
                .fit(Table.of(Column.ofNumbers("x", x)), totals)
                .weights();
    }
}
