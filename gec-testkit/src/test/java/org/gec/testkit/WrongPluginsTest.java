package org.gec.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.gec.api.Entropy;
import org.gec.api.Interval;
import org.gec.api.Link;
import org.gec.api.Parameters;
import org.gec.api.backend.Backend;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.Kernel;
import org.gec.api.backend.NumericColumn;
import org.gec.api.backend.Workers;
import org.gec.api.sampling.Sampler;
import org.gec.api.sampling.SamplingDesign;
import org.gec.api.sampling.SamplingFrame;
import org.gec.core.Plugins;
import org.junit.jupiter.api.Test;

/** Each plugin here is wrong on purpose, and the check must name the property and a value. */
class WrongPluginsTest {
    @Test
    void aConcaveValue() {
        List<Finding> findings = PluginChecks.of(Formulas.ofValue(Math::log, Interval.above(0)));
        assertFails(findings, "definition", "strictly convex");
        assertFails(findings, "convexity", "lies above the chord");
        assertEquals(Finding.Status.SKIPPED, find(findings, "solve").status());
    }

    @Test
    void aValueThatIsConcaveOnlyFarOut() {
        Formulas bent = Formulas.ofValue(w -> w * w - w * w * w / 300, Interval.above(0));
        assertFails(PluginChecks.of(bent), "convexity", "value(1");
    }

    @Test
    void aFallingWeight() {
        assertFails(broken(f -> f.weight = nu -> Math.exp(nu > 3 ? 6 - nu : nu)), "convexity", "must increase");
    }

    @Test
    void aDualThatIsNotTheInverse() {
        assertFails(broken(f -> f.dual = w -> Math.log(w) + 1e-5), "inverse", "dual(0.001)");
    }

    @Test
    void aSlopeThatIsSlightlyOff() {
        List<Finding> findings = broken(f -> f.slope = nu -> 1.002 * Math.exp(nu));
        assertFails(findings, "derivatives", "differences of weight");
        assertEquals(1, findings.stream().filter(Finding::failed).count());
    }

    @Test
    void aValueWithAnotherDerivative() {
        assertFails(broken(f -> f.value = w -> w * Math.log(w)), "derivatives", "differences of value");
    }

    @Test
    void aConjugateOffByAConstant() {
        assertFails(broken(f -> f.conjugate = Math::expm1), "conjugacy", "value(0.001)");
    }

    @Test
    void domainsThatDoNotMatch() {
        assertFails(broken(f -> f.weightDomain = Interval.above(1)), "domain-ends", "outside weightDomain (1, ");
        assertFails(broken(f -> f.dualDomain = Interval.below(2)), "domain-ends", "outside dualDomain");
    }

    @Test
    void aNaNInTheTail() {
        assertFails(broken(f -> f.weight = nu -> nu < -500 ? Double.NaN : Math.exp(nu)), "nan", ") is NaN");
    }

    @Test
    void anException() {
        DoubleUnaryOperator throwing = w -> {
            throw new IllegalStateException("unfinished");
        };
        assertFails(broken(f -> f.value = throwing), "nan", "threw java.lang.IllegalStateException: unfinished");
    }

    @Test
    void aBatchThatDisagreesAlsoFailsTheSolve() {
        List<Finding> findings = broken(f -> f.batchFactor = 1.01);
        assertFails(findings, "batch", "weightsAndSlopes gives");
        assertFails(findings, "solve", "");
    }

    @Test
    void wrongLinks() {
        assertFails(PluginChecks.of(new Distribution(eta -> 1 / (1 + Math.exp(eta)))), "probability", "must increase");
        assertFails(PluginChecks.of(new Distribution(eta -> 0.5 + eta)), "probability", "is negative");
        assertFails(
                PluginChecks.of(new Distribution(eta -> Math.exp(eta) / (1 + Math.exp(eta)))), "probability", "NaN");
        Link wrong = new Distribution(eta -> 1 / (1 + Math.exp(-eta))) {
            @Override
            public double density(double predictor) {
                return Math.exp(-predictor * predictor);
            }

            @Override
            public double quantile(double probability) {
                return Math.log(probability);
            }

            @Override
            public Entropy entropy() {
                return Formulas.exponential();
            }
        };
        List<Finding> findings = PluginChecks.of(wrong);
        assertFails(findings, "density", "differences of probability");
        assertFails(findings, "quantile", "quantile(");
        assertFails(findings, "inverse-probability", "is not the inverse");
    }

    @Test
    void aBackendThatIgnoresCentres() {
        List<Finding> findings = PluginChecks.of(
                withColumns((column, workers) -> new NumericColumn(column.values(), 0, column.scale())));
        for (String property : List.of("multiply", "multiply-transposed", "sweep", "cross-product")) {
            assertFails(findings, property, "and should be");
        }
    }

    @Test
    void aBackendWhoseLastBitsDependOnTheThreads() {
        List<Finding> findings = PluginChecks.of(withColumns((column, workers) ->
                new NumericColumn(column.values(), column.centre(), column.scale() * (1 + 1e-15 * workers.count()))));
        assertEquals(
                List.of("thread-count"),
                findings.stream().filter(Finding::failed).map(Finding::property).toList());
    }

    @Test
    void aDesignThatMisstatesItsProbabilitiesOrHasItsOwnRandomness() {
        Parameters none = Parameters.of(Map.of());
        assertTrue(PluginChecks.of(coinFlips(0.5, false), none).stream().noneMatch(Finding::failed));
        assertFails(PluginChecks.of(coinFlips(0.4, false), none), "inclusion", "inclusionProbability(0) = 0.4");
        assertFails(PluginChecks.of(coinFlips(0.5, true), none), "replay", "seed 0");
    }

    @Test
    void aContractFailsLikeTheCheck() {
        EntropyContract contract = new EntropyContract() {
            @Override
            protected Entropy entropy() {
                return Formulas.ofValue(Math::sqrt, Interval.above(0));
            }
        };
        assertTrue(assertThrows(AssertionError.class, contract::isConvex)
                .getMessage()
                .startsWith("convexity: value("));
        assertThrows(AssertionError.class, contract::recoversKnownWeights);
    }

    private static List<Finding> broken(Consumer<Formulas> mistake) {
        Formulas formulas = Formulas.exponential();
        mistake.accept(formulas);
        return PluginChecks.of(formulas);
    }

    private static Backend withColumns(BiFunction<NumericColumn, Workers, NumericColumn> mistake) {
        return new Backend() {
            @Override
            public String id() {
                return "wrong";
            }

            @Override
            public Kernel prepare(DesignMatrix matrix, Workers workers) {
                List<NumericColumn> columns = matrix.numericColumns().stream()
                        .map(column -> mistake.apply(column, workers))
                        .toList();
                return Plugins.standard()
                        .backend("java")
                        .prepare(new DesignMatrix(matrix.rows(), matrix.codedTerms(), columns), workers);
            }
        };
    }

    private static SamplingDesign coinFlips(double stated, boolean ownRandomness) {
        RandomGenerator own = new SplittableRandom(7);
        return new SamplingDesign() {
            @Override
            public String id() {
                return "coin";
            }

            @Override
            public Sampler prepare(SamplingFrame frame, Parameters parameters) {
                return new Sampler() {
                    @Override
                    public int[] draw(RandomGenerator random) {
                        return IntStream.range(0, frame.size())
                                .filter(unit -> (ownRandomness ? own : random).nextBoolean())
                                .toArray();
                    }

                    @Override
                    public double inclusionProbability(int unit) {
                        return stated;
                    }
                };
            }
        };
    }

    private static Finding find(List<Finding> findings, String property) {
        return findings.stream()
                .filter(finding -> finding.property().equals(property))
                .findFirst()
                .orElseThrow();
    }

    private static void assertFails(List<Finding> findings, String property, String words) {
        Finding finding = find(findings, property);
        assertTrue(finding.failed() && finding.detail().contains(words), finding::toString);
    }

    static class Distribution implements Link {
        private final DoubleUnaryOperator probability;

        Distribution(DoubleUnaryOperator probability) {
            this.probability = probability;
        }

        @Override
        public String id() {
            return "distribution";
        }

        @Override
        public double probability(double predictor) {
            return probability.applyAsDouble(predictor);
        }
    }
}
