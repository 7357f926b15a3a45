package org.gec.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.gec.api.Entropy;
import org.gec.api.Interval;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Right plugins, written as a stranger would write them, must raise no false alarm. */
class RightPluginsTest {
    static List<Entropy> minimalEntropies() {
        return List.of(
                Formulas.exponential(),
                Formulas.ofValue(w -> (w - 1) * Math.log(w), Interval.above(0)),
                Formulas.ofValue(w -> w + 1 / w, Interval.above(0)),
                Formulas.ofValue(w -> (w - 1) * Math.log(w - 1) - w * Math.log(w), Interval.above(1)),
                Formulas.ofValue(w -> Math.pow(Math.sqrt(w) - 1, 2), Interval.above(0)),
                Formulas.ofValue(w -> Math.pow(Math.log(w), 2) * w + w * w, Interval.above(0.5)),
                Formulas.ofValue(w -> w * w * w / 3 + w * w / 2, Interval.above(0)),
                Formulas.ofValue(w -> w * w / 2, new Interval(-50, 50)),
                Formulas.ofValue(w -> Math.sqrt(100 + w * w), Interval.ALL),
                Formulas.ofValue(Math::cosh, Interval.ALL),
                Formulas.ofValue(w -> -Math.log(w) - Math.log(100 - w), new Interval(0, 100)),
                Formulas.ofWeight(nu -> -1 / nu),
                Formulas.ofWeight(Math::sinh),
                Formulas.ofWeight(Math::sqrt),
                Formulas.ofWeight(nu -> Math.log1p(Math.exp(nu))),
                Formulas.ofWeight(nu -> nu + Math.sqrt(1 + nu * nu)),
                Formulas.ofWeight(nu -> 1 + 9 / (1 + Math.exp(-nu))),
                Formulas.ofWeight(nu -> Math.max(1, Math.min(30, nu))));
    }

    static List<DoubleUnaryOperator> probabilities() {
        return List.of(
                eta -> Math.exp(-Math.exp(-eta)),
                eta -> 1 / (1 + Math.exp(-eta)),
                eta -> 0.5 + Math.atan(eta) / Math.PI,
                eta -> (1 + Math.tanh(eta)) / 2,
                eta -> eta < 0 ? Math.exp(eta) / 2 : 1 - Math.exp(-eta) / 2,
                eta -> 0.5 + eta / (2 * Math.sqrt(2 + eta * eta)),
                eta -> 0.02 + 0.9 / (1 + Math.exp(-eta)));
    }

    @ParameterizedTest
    @MethodSource("minimalEntropies")
    void anEntropyPasses(Entropy entropy) {
        assertAllPassed(PluginChecks.of(entropy));
    }

    @ParameterizedTest
    @MethodSource("probabilities")
    void aLinkPasses(DoubleUnaryOperator probability) {
        assertAllPassed(PluginChecks.of(new WrongPluginsTest.Distribution(probability)));
    }

    private static void assertAllPassed(List<Finding> findings) {
        assertTrue(findings.size() >= 9);
        assertEquals(
                List.of(),
                findings.stream()
                        .filter(finding -> finding.status() != Finding.Status.PASSED)
                        .toList());
    }
}
