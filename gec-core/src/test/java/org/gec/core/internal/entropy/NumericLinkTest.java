package org.gec.core.internal.entropy;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.gec.api.Entropy;
import org.gec.api.Interval;
import org.gec.api.Link;
import org.gec.core.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumericLinkTest {
    @Test
    void matchesTheReferenceValuesTailsIncluded() throws IOException {
        String shared = System.getProperty("gec.shared", "");
        assumeFalse(shared.isEmpty(), "gec.shared is not set");
        List<String> lines = Files.readAllLines(Path.of(shared, "expected", "links.csv"));
        assertTrue(lines.size() > 40);
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            double[] row =
                    Arrays.stream(cells, 1, 6).mapToDouble(Double::parseDouble).toArray();
            Link link = Plugins.standard().link(cells[0]);
            Entropy bare = Entropies.complete(Stripped.toProbability(link::probability, link.domain()))
                    .entropy();
            for (Entropy entropy : List.of(link.entropy(), bare)) {
                // F alone cannot give a slope that is below its own rounding.
                double floor = entropy == bare ? 1e-13 : 0;
                double[] weight = new double[1];
                double[] slope = new double[1];
                entropy.weightsAndSlopes(row, weight, slope, 1);
                assertEquals(row[1], entropy.conjugate(row[0]), 1e-10 * Math.abs(row[1]), line);
                assertEquals(row[2], entropy.weight(row[0]), 1e-12 * row[2], line);
                assertEquals(row[2], weight[0], 1e-12 * row[2], line);
                assertEquals(row[3], entropy.weightSlope(row[0]), 1e-10 * row[3] + floor, line);
                assertEquals(row[3], slope[0], 1e-10 * row[3] + 1e2 * floor, line);
                assertEquals(row[4], entropy.value(row[2]), 1e-10 * row[4] + 1e-15, line);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"logit", "log", "identity", "power:alpha=0.5", "power:alpha=-2"})
    void probabilityAloneGivesTheClosedForms(String id) {
        Link full = Plugins.standard().link(id);
        Link bare = Entropies.complete(Stripped.toProbability(full::probability, full.domain()));
        assertEquals(full.entropy().weightDomain(), bare.entropy().weightDomain());
        assertEquals(full.entropy().dualDomain(), bare.entropy().dualDomain());
        double constant = bare.entropy().value(2) - full.entropy().value(2);
        for (double weight = 1.001; weight < 1e12; weight *= 3) {
            double dual = full.entropy().dual(weight);
            assertClose(dual, bare.entropy().dual(weight));
            assertClose(full.entropy().weightSlope(dual), bare.entropy().weightSlope(dual));
            double value = full.entropy().value(weight) + constant;
            assertEquals(value, bare.entropy().value(weight), 1e-10 * Math.abs(value) + 1e-15);
            assertClose(
                    full.entropy().conjugate(dual) - constant, bare.entropy().conjugate(dual));
            assertClose(full.density(-dual), bare.density(-dual));
            assertClose(-dual, bare.quantile(1 / weight));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"probit", "cloglog", "cauchy"})
    void theTableMatchesDirectEvaluation(String id) {
        Entropy entropy = Plugins.standard().entropy(id);
        double[] duals =
                new SplittableRandom(1).doubles(20_000, -3, 3).map(Math::sinh).toArray();
        double[] weights = new double[duals.length];
        double[] slopes = new double[duals.length];
        entropy.weightsAndSlopes(duals, weights, slopes, duals.length);
        for (int i = 0; i < duals.length; i++) {
            assertEquals(entropy.weight(duals[i]), weights[i], 2e-13 * weights[i], "at " + duals[i]);
            assertEquals(entropy.weightSlope(duals[i]), slopes[i], 1e-12 * slopes[i] + 1e-290, "at " + duals[i]);
        }
    }

    @Test
    void aWeightThatOverflowsIsInfiniteAndNeverNaN() {
        double[] duals = {38, 50, 1e6, 1e300, -1e300};
        double[] weights = new double[5];
        double[] slopes = new double[5];
        Plugins.standard().entropy("probit").weightsAndSlopes(duals, weights, slopes, 5);
        double infinity = Double.POSITIVE_INFINITY;
        assertArrayEquals(new double[] {infinity, infinity, infinity, infinity, 1}, weights);
        assertArrayEquals(new double[] {infinity, infinity, infinity, infinity, 0}, slopes);
    }

    @Test
    void aLinkMayReachZeroAndOne() {
        Entropy uniform = Entropies.complete(Stripped.toProbability(
                        eta -> Math.max(0, Math.min(1, 0.5 + eta)), Interval.ALL))
                .entropy();
        assertEquals(Interval.above(1), uniform.weightDomain());
        assertClose(0.49, uniform.dual(100));
        assertClose(1e4, uniform.weightSlope(0.49));
        assertEquals(0, uniform.weightSlope(-0.6));
        assertEquals(Double.POSITIVE_INFINITY, uniform.weight(0.6));
    }

    private static void assertClose(double expected, double found) {
        assertEquals(expected, found, 1e-10 * Math.abs(expected));
    }
}
