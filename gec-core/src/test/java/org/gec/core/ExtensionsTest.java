package org.gec.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Soft calibration, selection, the cross-validated cap and households. */
class ExtensionsTest {
    private final Synthetic data = new Synthetic(11, 300, 6);
    private final double[] tilt = data.score();
    private final double[] counts = data.values(row -> data.d[row] * Math.exp(1.5 * tilt[row]));
    private final Table sample = data.table();
    private final Totals totals = data.totals(counts);

    @Test
    void softCalibrationRunsFromExactToAbsentAsItsPenaltyGrows() {
        Calibrator soft = Calibrator.of("a + b + x0").soft("b", "x0");
        Synthetic.assertClose(
                Calibrator.of("a + b + x0").fit(sample, totals).weights(),
                soft.softPenalty(1e-7).fit(sample, totals).weights(),
                1e-6);
        Synthetic.assertClose(
                Calibrator.of("a").fit(sample, totals).weights(),
                soft.softPenalty(1e11).fit(sample, totals).weights(),
                1e-6);
        for (Balance row : soft.fit(sample, totals).balance()) {
            assertEquals(row.soft(), row.error() > 1e-10, row.toString());
        }
    }

    @Test
    void aSoftLevelWithAsManyRespondentsAsThePenaltyClosesHalfItsGap() {
        Table people = Table.of(Column.ofCategories(
                "g",
                IntStream.range(0, 20).mapToObj(row -> row < 10 ? "p" : "q").toArray(String[]::new)));
        Totals counted =
                Totals.builder().total("g", "p", 700).total("g", "q", 300).build();
        assertEquals(
                600,
                Calibrator.of("g")
                        .entropy("sl")
                        .soft("g")
                        .fit(people, counted)
                        .balance()
                        .get(1)
                        .after(),
                1e-8);
    }

    @Test
    void softResultsDependNeitherOnTheFirstLevelNorOnUnits() {
        Calibrator soft = Calibrator.of("a + b + x0").soft("b", "x0");
        Calibration fit = soft.fit(sample, totals);
        Arrays.setAll(data.b, row -> data.b[row].equals("b0") ? "bz" : data.b[row]);
        data.numbers[0] = data.values(row -> 1000 * data.numbers[0][row] + 5);
        Calibration renamed = soft.fit(data.table(), data.totals(counts));
        Synthetic.assertClose(fit.weights(), renamed.weights(), 1e-9);
        assertEquals(fit.mean("y").se(), renamed.mean("y").se(), 1e-9);
    }

    @Test
    void selectionKeepsWhatPredictsAndWhatIsPinned() {
        Calibrator selecting = Calibrator.of(data.model()).outcome("y").select();
        Calibration fit = selecting.fit(sample, totals);
        assertEquals("a + x0", fit.steps().get(0).formula());
        assertEquals(Set.of("b", "x1", "x2", "x3", "x4", "x5"), Set.copyOf(fit.unselectedTerms()));
        assertArrayEquals(Calibrator.of("a + x0").fit(sample, totals).weights(), fit.weights(), 1e-9);
        assertEquals(
                "a + x0 + x4",
                selecting.pin("x4").fit(sample, totals).steps().get(0).formula());
    }

    @Test
    void selectionCopesWhenAllTheTermsTogetherHaveNoSolution() {
        Table shifted = sample.with(Column.ofNumbers("x2", data.values(row -> data.numbers[2][row] + 100)));
        assertThrows(
                NoSolutionException.class, () -> Calibrator.of(data.model()).fit(shifted, totals));
        assertTrue(Calibrator.of(data.model())
                .outcome("y")
                .select()
                .fit(shifted, totals)
                .unselectedTerms()
                .contains("x2"));
    }

    @Test
    void crossValidationChoosesTheFeasibleCapWithTheLeastError() {
        Calibrator calibrator = Calibrator.of(data.model()).outcome("y").maxWeightByCrossValidation();
        Calibration fit = calibrator.fit(sample, totals);
        List<CapCandidate> caps = fit.capCandidates();
        CapCandidate best = Collections.min(caps, Comparator.comparingDouble(CapCandidate::error));
        assertEquals(List.of(best), caps.stream().filter(CapCandidate::chosen).toList());
        assertEquals(best.means().get(0), fit.mean("y"));
        assertEquals(Double.POSITIVE_INFINITY, caps.get(caps.size() - 1).cap());
        CapCandidate tightest = caps.get(0);
        Calibration capped =
                Calibrator.of(data.model()).maxWeight(tightest.cap()).fit(sample, totals);
        assertEquals(capped.summary().atBound() / (double) data.rows, tightest.cappedShare());
        assertThrows(
                NoSolutionException.class,
                () -> Calibrator.of(data.model())
                        .maxWeight(0.95 * tightest.cap())
                        .fit(sample, totals));
        assertEquals(caps, calibrator.fit(sample, totals).capCandidates());
        assertNotEquals(caps, calibrator.seed(5).fit(sample, totals).capCandidates());
    }

    @ParameterizedTest
    @ValueSource(strings = {"one-step", "two-step", "distance", "step-one"})
    void householdsShareAWeightAndTheTotalsStillHold(String method) {
        Table people = sample.with(Column.ofNumbers("home", data.values(row -> row * 7 % 130)));
        Calibrator calibrator = switch (method) {
            case "two-step" -> Calibrator.of(data.model()).propensity("a + x0").maxWeight(60);
            case "distance" -> Calibrator.of(data.model()).baseWeight("d").method(Method.DISTANCE);
            case "step-one" -> Calibrator.create().propensity(data.model());
            default -> Calibrator.of(data.model()).entropy("el");
        };
        Calibration fit = calibrator.household("home").fit(people, data.population(data.d));
        double[] weights = fit.weights();
        data.assertSameTotals(data.d, weights);
        for (int row = 130; row < data.rows; row++) {
            assertEquals(weights[row - 130], weights[row]);
        }
        double jackknife = calibrator
                .household("home")
                .variance(Variance.JACKKNIFE)
                .fit(people, data.population(data.d))
                .mean("y")
                .se();
        assertEquals(jackknife, fit.mean("y").se(), 0.2 * jackknife);
    }

    @Test
    void totalsAloneServeTheDebiasedMethodOnlyWhenItsColumnIsLinear() {
        Calibrator linear =
                Calibrator.of("b + x1").propensity("a + x0").entropy("skl").method(Method.DEBIASED);
        Synthetic.assertClose(
                linear.fit(sample, data.population(counts)).weights(),
                linear.fit(sample, totals).weights(),
                1e-8);
        assertEquals(
                "debiasing-needs-population",
                assertThrows(BadInputException.class, () -> linear.entropy("el").fit(sample, totals))
                        .code());
        Calibration fallback = Calibrator.of("b + x1").propensity("a + x0").fit(sample, totals);
        assertEquals(Optional.of(Method.BREGMAN), fallback.method());
        assertEquals("no-debiasing", fallback.warnings().get(0).code());
    }

    @Test
    void aLinkThatExceedsOneIsFlagged() {
        double[] nearCensus = data.values(row -> 1.05 * Math.exp(tilt[row]));
        Calibration fit = Calibrator.create().propensity(data.model(), "log").fit(sample, data.totals(nearCensus));
        assertTrue(fit.warnings().stream().anyMatch(notice -> notice.code().equals("propensity-above-one")));
    }
}
