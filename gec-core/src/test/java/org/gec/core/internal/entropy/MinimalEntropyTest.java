package org.gec.core.internal.entropy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.gec.api.Entropy;
import org.gec.api.Interval;
import org.gec.api.Link;
import org.gec.core.BadInputException;
import org.gec.core.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MinimalEntropyTest {
    private static final String ALL = "org.gec.core.internal.entropy.Stripped#entropies";

    @ParameterizedTest
    @MethodSource(ALL)
    void valueAloneGivesTheSameFunctions(String id) {
        Entropy full = Plugins.standard().entropy(id);
        assertSameFunctions(full, Entropies.complete(Stripped.toValue(full)));
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void weightAloneGivesTheSameFunctions(String id) {
        Entropy full = Plugins.standard().entropy(id);
        assertSameFunctions(full, Entropies.complete(Stripped.toWeight(full::weight)));
    }

    @Test
    void aCompletePluginPassesThroughAndCompletionIsIdempotent() {
        Entropy full = Plugins.standard().entropy("kl");
        assertEquals("org.gec.entropies", full.getClass().getPackageName());
        assertSame(full, Entropies.complete(full));
        Entropy derived = Entropies.complete(Stripped.toValue(full));
        assertSame(derived, Entropies.complete(derived));
        for (String id : List.of("logit", "probit")) {
            Link link = Plugins.standard().link(id);
            assertSame(link, Entropies.complete(link));
            Entropy entropy = link.entropy();
            assertSame(entropy, Entropies.complete(entropy));
        }
    }

    @Test
    void findsAPoleWhereverItIs() {
        for (double pole : new double[] {-7.3, 0.01, 1.9, 1234.5}) {
            Entropy squared = Entropies.complete(Stripped.toWeight(nu -> 1 / ((pole - nu) * (pole - nu))));
            assertEquals(pole, squared.dualDomain().upper(), 1e-9 * Math.abs(pole));
            assertEquals(Interval.above(0), squared.weightDomain());
        }
    }

    @Test
    void weightsGoOnFlatWhereAFormulaStopsAtAFiniteWeight() {
        Entropy root = Entropies.complete(Stripped.toWeight(Math::sqrt));
        assertEquals(Interval.ALL, root.dualDomain());
        assertEquals(0, root.weight(-3));
        assertEquals(0, root.weightSlope(-3));
        Entropy naive = Entropies.complete(Stripped.toWeight(nu -> 1 + Math.exp(nu) / (1 + Math.exp(nu))));
        assertEquals(new Interval(1, 2), naive.weightDomain());
        assertEquals(2, naive.weight(1000));
    }

    @Test
    void refusesTooLittleAndAFallingWeight() {
        assertEquals(
                "incomplete-plugin",
                assertThrows(BadInputException.class, () -> Entropies.complete((Entropy) () -> "empty"))
                        .code());
        assertEquals(
                "invalid-plugin",
                assertThrows(BadInputException.class, () -> Entropies.complete(Stripped.toWeight(nu -> Math.exp(-nu))))
                        .code());
    }

    private static void assertSameFunctions(Entropy full, Entropy derived) {
        assertSameEnds(full.weightDomain(), derived.weightDomain());
        assertSameEnds(full.dualDomain(), derived.dualDomain());
        Interval domain = full.weightDomain();
        double start = Double.isFinite(domain.lower()) ? domain.lower() : 0;
        double ordinary = Math.max(start, 0) + 1.5;
        double constant = derived.value(ordinary) - full.value(ordinary);
        double[] weights = new double[1];
        double[] slopes = new double[1];
        for (double size = 1.1e-4; size < 1e7; size *= 2.3) {
            for (double weight : new double[] {start + size, -size, size, domain.upper() - size}) {
                if (!domain.contains(weight)) {
                    continue;
                }
                double dual = full.dual(weight);
                double slope = full.weightSlope(dual);
                // Where G is all but linear or all but constant, doubles do not hold what would fix the weight.
                double rounding = Math.ulp(full.value(weight)) / Math.max(Math.abs(weight), 1) * slope;
                if (rounding > 1e-10 * Math.abs(weight) || domain.upper() - weight < 1e-8 * weight) {
                    continue;
                }
                String at = "at the weight " + weight;
                derived.weightsAndSlopes(new double[] {dual}, weights, slopes, 1);
                assertEquals(weight, weights[0], 1e-7 * Math.abs(weight), at);
                assertEquals(weight, derived.weight(dual), 1e-7 * Math.abs(weight), at);
                assertEquals(weight, full.weight(derived.dual(weight)), 1e-7 * Math.abs(weight), at);
                assertEquals(slope, slopes[0], 1e-3 * slope, at);
                assertEquals(slope, derived.weightSlope(dual), 1e-3 * slope, at);
                double scale = Math.abs(full.value(weight)) + Math.abs(weight * dual) + Math.abs(constant);
                assertEquals(full.value(weight) + constant, derived.value(weight), 1e-8 * scale + 1e-12, at);
                assertEquals(full.conjugate(dual) - constant, derived.conjugate(dual), 1e-8 * scale + 1e-12, at);
            }
        }
    }

    private static void assertSameEnds(Interval expected, Interval found) {
        for (double[] ends : new double[][] {{expected.lower(), found.lower()}, {expected.upper(), found.upper()}}) {
            assertEquals(ends[0], ends[1], Double.isFinite(ends[0]) ? 1e-9 * Math.abs(ends[0]) : 0, found::toString);
        }
    }
}
