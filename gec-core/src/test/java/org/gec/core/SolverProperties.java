package org.gec.core;

import static org.gec.core.Synthetic.assertClose;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.gec.api.Entropy;

@PropertyDefaults(tries = 60, shrinking = ShrinkingMode.OFF)
class SolverProperties {
    static final List<String> ENTROPIES = List.of(
            "sl",
            "kl",
            "skl",
            "el",
            "hd",
            "ce",
            "renyi:alpha=0.5",
            "renyi:alpha=2",
            "renyi:alpha=-2",
            "renyi:alpha=-0.5",
            "pseudo-huber:delta=30",
            "probit",
            "cloglog",
            "cauchy");

    private static String anyEntropy(Synthetic data) {
        return ENTROPIES.get(data.random.nextInt(ENTROPIES.size()));
    }

    @Property(seed = "1")
    void weightsBuiltFromKnownMultipliersAreRecovered(@ForAll long seed) {
        Synthetic data = new Synthetic(seed, 200, 3);
        String id = anyEntropy(data);
        Entropy entropy = Plugins.standard().entropy(id);
        double low = entropy.dual(3);
        double high = entropy.dual(80);
        double[] score = data.score();
        double[] known = data.values(row -> entropy.weight(low + (high - low) * (1 + score[row]) / 2));
        assertClose(
                known,
                Calibrator.create()
                        .entropy(id)
                        .fit(data.table(), data.totals(known))
                        .weights(),
                1e-8);
    }

    @Property(seed = "2")
    void baseWeightMethodsHaveTheirStatedForms(@ForAll long seed) {
        Synthetic data = new Synthetic(seed, 150, 2);
        double[] score = data.score();
        Calibrator hellinger = Calibrator.of(data.model()).entropy("hd").baseWeight("d");
        double[] bregman = data.values(row -> Math.pow(1 / Math.sqrt(data.d[row]) + (1 + score[row]) / 20, -2));
        assertClose(bregman, hellinger.fit(data.table(), data.totals(bregman)).weights(), 1e-8);
        double[] distance = data.values(row -> data.d[row] * Math.pow(1 - score[row] / 2, -2));
        assertClose(
                distance,
                hellinger
                        .method(Method.DISTANCE)
                        .fit(data.table(), data.totals(distance))
                        .weights(),
                1e-8);
        double[] debiased = data.values(row -> Math.pow(0.7 / Math.sqrt(data.d[row]) + (1 + score[row]) / 20, -2));
        assertClose(
                debiased,
                hellinger
                        .method(Method.DEBIASED)
                        .fit(data.table(), data.population(debiased))
                        .weights(),
                1e-8);
    }

    @Property(seed = "3")
    void orderOfRowsAndTermsDoesNotMatter(@ForAll long seed) {
        Synthetic data = new Synthetic(seed, 120, 3);
        Calibrator calibrator = Calibrator.of(data.model()).entropy(anyEntropy(data));
        Calibration fit = calibrator.fit(data.table(), data.totals(data.d));
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, data.rows).boxed().toList());
        List<String> terms = new ArrayList<>(data.terms());
        Collections.shuffle(order, data.random);
        Collections.shuffle(terms, data.random);
        Calibration shuffled = calibrator
                .model(String.join("+", terms))
                .fit(data.table().rows(order.stream().mapToInt(row -> row).toArray()), data.totals(data.d));
        double[] weights = fit.weights();
        assertClose(data.values(row -> weights[order.get(row)]), shuffled.weights(), 1e-8);
        assertEquals(fit.mean("y").se(), shuffled.mean("y").se(), 1e-8);
    }

    @Property(seed = "4")
    void unitsAndOriginsDoNotMatter(@ForAll long seed) {
        Synthetic data = new Synthetic(seed, 120, 2);
        Calibrator calibrator = Calibrator.of(data.model()).entropy(anyEntropy(data));
        Calibration fit = calibrator.fit(data.table(), data.totals(data.d));
        double unit = Math.pow(10, data.random.nextInt(61) - 30);
        data.numbers[0] = data.values(row -> unit * data.numbers[0][row]);
        data.numbers[1] = data.values(row -> 1e6 - data.numbers[1][row]);
        Calibration rescaled = calibrator.fit(data.table(), data.population(data.d));
        assertClose(fit.weights(), rescaled.weights(), 1e-7);
        assertEquals(fit.mean("y").se(), rescaled.mean("y").se(), 1e-7);
    }

    @Property(seed = "5")
    void redundantColumnsAreDroppedAndNamed(@ForAll long seed) {
        Synthetic data = new Synthetic(seed, 120, 5);
        data.numbers[2] = data.values(row -> 2.54 * data.numbers[0][row] - data.numbers[1][row] + 7);
        data.numbers[3] = data.values(row -> 0.1);
        data.numbers[4] = data.values(row -> data.a[row].equals("a1") ? 1 : 0);
        Calibrator calibrator = Calibrator.of("a + b + x0 + x1").entropy(anyEntropy(data));
        Calibration plain = calibrator.fit(data.table(), data.totals(data.d));
        Calibration redundant = calibrator.model(data.model()).fit(data.table(), data.totals(data.d));
        assertClose(plain.weights(), redundant.weights(), 1e-8);
        assertEquals(plain.mean("y").se(), redundant.mean("y").se(), 1e-8);
        assertTrue(redundant.warnings().stream()
                .anyMatch(notice -> notice.code().equals("dropped-columns")
                        && Stream.of("x2", "x3", "x4").allMatch(notice.message()::contains)));
    }

    @Property(seed = "6")
    void nearlyDependentColumnsStillBind(@ForAll long seed) {
        Synthetic data = new Synthetic(seed, 120, 2);
        Calibrator calibrator = Calibrator.of(data.model()).entropy(anyEntropy(data));
        double[] expected = calibrator.fit(data.table(), data.totals(data.d)).weights();
        double closeness = Math.pow(10, -3 - data.random.nextInt(6));
        data.numbers[1] = data.values(row -> data.numbers[0][row] + closeness * data.numbers[1][row]);
        assertClose(expected, calibrator.fit(data.table(), data.totals(data.d)).weights(), 1e-5);
    }

    @Property(seed = "7")
    void squaredLossIsTheRegressionEstimator(@ForAll long seed) {
        Synthetic data = new Synthetic(seed, 80, 3);
        double[] residuals = Synthetic.residuals(data.dense(), data.values(row -> 1), data.y);
        double predicted = Synthetic.dot(data.d, data.values(row -> data.y[row] - residuals[row]));
        Calibration fit = Calibrator.create().entropy("sl").fit(data.table(), data.totals(data.d));
        assertEquals(predicted, fit.total("y").estimate(), 1e-7);
    }

    @Property(seed = "8")
    void estimateIsPredictionPlusCorrection(@ForAll long seed) {
        Synthetic data = new Synthetic(seed, 80, 2);
        Totals totals = data.totals(data.d);
        Calibration fit = Calibrator.create().entropy(anyEntropy(data)).fit(data.table(), totals);
        Regression regression = fit.regression("y");
        assertEquals(fit.total("y").estimate(), regression.prediction() + regression.correction(), 1e-6);
        double[] residuals = Synthetic.residuals(data.dense(), regression.weights(), data.y);
        assertEquals(Synthetic.dot(fit.weights(), residuals), regression.correction(), 1e-6);
        double predicted = regression.coefficients().get("(Intercept)")
                * Arrays.stream(data.d).sum();
        for (Totals.Entry total : totals.entries()) {
            predicted += total.value()
                    * regression
                            .coefficients()
                            .get(total.variable() + (total.level().isEmpty() ? "" : "=" + total.level()));
        }
        assertEquals(predicted, regression.prediction(), 1e-6);
    }

    @Property(seed = "9", tries = 20)
    void propensityCoefficientsHaveTheUsualSign(@ForAll long seed) {
        Synthetic data = new Synthetic(seed, 100, 1);
        double[] weights = data.values(
                row -> 1 + Math.exp(-(-2 + 0.1 * data.numbers[0][row] + (data.a[row].equals("a1") ? 0.5 : 0))));
        Map<String, Double> phi = Calibrator.create()
                .propensity("a + x0")
                .fit(data.table(), data.totals(weights))
                .steps()
                .get(0)
                .propensityCoefficients();
        assertEquals(-2, phi.get("(Intercept)"), 1e-8);
        assertEquals(0, phi.get("a=a0"));
        assertEquals(0.5, phi.get("a=a1"), 1e-8);
        assertEquals(0.1, phi.get("x0"), 1e-8);
    }

    @Property(seed = "10", tries = 30)
    void equalRowsSolvedAsCellsMatchTheRows(@ForAll long seed) {
        Synthetic data = new Synthetic(seed, 400, 1);
        data.numbers[0] = data.values(row -> 1);
        Calibrator calibrator = Calibrator.of("a + b")
                .entropy(anyEntropy(data))
                .maxWeight(Arrays.stream(data.d).max().orElseThrow());
        Calibration cells = calibrator.fit(data.table(), data.totals(data.d));
        Calibration rows = calibrator.model("a + b + x0").fit(data.table(), data.totals(data.d));
        assertClose(rows.weights(), cells.weights(), 1e-9);
        assertEquals(rows.mean("y").se(), cells.mean("y").se(), 1e-9);
    }

    @Property(seed = "11", tries = 3)
    void threadsChangeNoBitAndBackendsAgree(@ForAll long seed) {
        Synthetic data = new Synthetic(seed, 60_001, 7);
        Population population = data.population(data.d);
        Table sample = data.table();
        Map<String, double[]> byBackend = new HashMap<>();
        for (String backend : List.of("java", "vector", "auto")) {
            Calibrator calibrator = Calibrator.of(data.model() + " + a:x1")
                    .entropy("el")
                    .backend(backend)
                    .executor(task -> new Thread(task).start());
            Calibration serial = calibrator.threads(1).fit(sample, population);
            Calibration parallel = calibrator.threads(3).fit(sample, population);
            assertArrayEquals(serial.weights(), parallel.weights());
            assertEquals(serial.mean("y"), parallel.mean("y"));
            byBackend.put(backend, serial.weights());
        }
        assertArrayEquals(byBackend.get("vector"), byBackend.get("auto"));
        assertArrayEquals(byBackend.get("java"), byBackend.get("vector"));
    }

    @Property(seed = "12", tries = 10)
    void aBatchGivesTheSameBits(@ForAll long seed) {
        Synthetic data = new Synthetic(seed, 200, 2);
        Population population = data.population(data.d);
        Calibrator.Batch batch = new Calibrator.Batch(data.table(), population);
        for (String link : List.of("logit", "probit", "logit")) {
            Calibrator calibrator =
                    Calibrator.of("b + x1").propensity("a + x0", link).entropy(anyEntropy(data));
            assertEquals(
                    calibrator.fit(data.table(), population).mean("y"),
                    batch.fit(calibrator).mean("y"));
        }
    }
}
