package org.gec.core;

import static org.gec.core.People.REGION;
import static org.gec.core.People.SAMPLE;
import static org.gec.core.People.SEX;
import static org.gec.core.People.assertMentions;
import static org.gec.core.People.totals;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How totals are matched to a sample, and what is refused. */
class TotalsTest {
    private static final double[] CLEAN =
            Calibrator.create().fit(SAMPLE, totals(SEX + REGION)).weights();
    private static final String CROSSED =
            "region:sex,01:F,150 region:sex,01:M,150 region:sex,02:F,250 region:sex,02:M,200 region:sex,10:F,120 region:sex,10:M,130 ";

    private static BadInputException refusal(Calibrator calibrator, Table sample, String totals) {
        return assertThrows(BadInputException.class, () -> calibrator.fit(sample, totals(totals)));
    }

    private static BadInputException refusal(String totals) {
        return refusal(Calibrator.create(), SAMPLE, totals);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                REGION + "sex,M,480 sex,F,520",
                "N,,1000 SEX,f,520 Sex,m,480 region,1,300 region,2.0,450 region,10,250",
                "(Intercept),,1000 " + SEX + REGION + "region,11,0"
            })
    void spellingAndOrderDoNotMatter(String totals) {
        assertArrayEquals(CLEAN, Calibrator.create().fit(SAMPLE, totals(totals)).weights(), 1e-9);
    }

    @Test
    void crossedTotalsGiveTheirMarginsAndServeInEitherOrder() {
        assertArrayEquals(
                CLEAN,
                Calibrator.of("sex + region").fit(SAMPLE, totals(CROSSED)).weights(),
                1e-9);
        assertEquals(
                150.0 / 6,
                Calibrator.of("sex * region").fit(SAMPLE, totals(CROSSED)).weights()[0],
                1e-9);
    }

    @Test
    void aNumberWithinLevelsHasATotalForEach() {
        Calibration fit =
                Calibrator.of("sex * income").fit(SAMPLE, totals(SEX + "income:sex,F,25000 income:sex,M,26000"));
        assertEquals(26000, fit.estimates("income", "sex").get(5).estimate(), 1e-5);
        assertEquals(List.of(), fit.warnings());
    }

    @Test
    void sharesTakeTheirSizeFromElsewhere() {
        Totals shares = People.rows("sex,F,0.52 sex,M,0.48 region,01,0.3 region,02,0.45 region,10,0.25")
                .perUnit()
                .build();
        assertArrayEquals(
                CLEAN,
                Calibrator.create()
                        .fit(SAMPLE, Population.ofTotals(shares).withSize(1000))
                        .weights(),
                1e-9);
        assertEquals(60, Calibrator.create().fit(SAMPLE, shares).summary().sum(), 1e-9);
    }

    @Test
    void theInterceptWinsWhenTheSampleHasAColumnN() {
        Table sample = SAMPLE.with(Column.ofNumbers(
                "N", IntStream.range(0, 60).mapToDouble(row -> row % 3).toArray()));
        Calibration fit = Calibrator.create().fit(sample, totals("(Intercept),,1000 N,,1100"));
        assertEquals(1.1, fit.mean("N").estimate(), 1e-10);
    }

    @Test
    void marginsThatRoundingExplainsAreRescaledWithANote() {
        Calibration fit = Calibrator.create().fit(SAMPLE, totals(SEX + "region,01,300 region,02,450 region,10,251"));
        assertEquals(1000, fit.summary().sum(), 1e-8);
        assertEquals("margins-rescaled", fit.warnings().get(0).code());
        Calibration crossed = Calibrator.create().fit(SAMPLE, totals("sex,F,521 sex,M,479 " + CROSSED));
        assertEquals(521, crossed.estimates("sex").get(1).estimate(), 1e-7);
    }

    @Test
    void otherMarginsAreRefusedWithEachSumUntilReconciled() {
        String totals = SEX + "region,01,300 region,02,450 region,10,350";
        BadInputException failure = refusal(totals);
        assertMentions(failure, "margins-disagree", "sex: 1000", "region: 1100");
        assertEquals(
                List.of("sex", "region"),
                failure.remedies().stream().map(Remedy::value).toList());
        assertEquals(
                1100,
                Calibrator.create()
                        .reconcile("region")
                        .fit(SAMPLE, totals(totals))
                        .summary()
                        .sum(),
                1e-7);
        assertMentions(refusal("sex,F,560 sex,M,440 " + CROSSED), "margins-disagree", "F (560 and 520)");
        assertEquals(
                560,
                Calibrator.create()
                        .reconcile("N")
                        .fit(SAMPLE, totals("sex,F,560 sex,M,440 " + CROSSED))
                        .estimates("sex")
                        .get(1)
                        .estimate(),
                1e-7);
    }

    @Test
    void levelsThatDoNotMatchAreListedFromBothSidesForAllVariables() {
        assertMentions(
                refusal("sex,Female,520 sex,M,480 region,01,300 region,02,450 region,12,250"),
                "level-mismatch",
                "F (24 rows, from row 1)",
                "Female",
                "10 (15 rows",
                "12");
    }

    @Test
    void badTotalsAreRefusedByRow() {
        assertMentions(refusal(SEX + "sex,f,520"), "repeated-total", "totals.csv, row 4", "row 2");
        assertMentions(refusal("sex,F,-5 sex,M,480"), "bad-value", "row 2");
        assertMentions(refusal(SEX + "incme,,50000"), "unknown-column", "incme", "Did you mean income?");
        assertMentions(refusal("N,,1000 sex,,500"), "not-a-number", "people.csv, row 1, column sex");
        assertMentions(refusal(Calibrator.of("income"), SAMPLE, "income,,50000"), "no-population-size");
        assertMentions(refusal(Calibrator.of("sex + income"), SAMPLE, SEX), "no-totals", "income");
    }

    @Test
    void levelsAreOrderedByTheNumbersInThem() {
        List<String> ordered = List.of("-1", "2.5", "10", "5-9", "10-14", "area 2", "area 10", "area 10b");
        Table sample = SAMPLE.with(Column.ofCategories("g", People.labels(row -> ordered.get(row * 3 % 8))));
        List<Estimate> shares = Calibrator.create().fit(sample, totals(SEX)).estimates("g");
        assertEquals(ordered, shares.stream().map(Estimate::level).distinct().toList());
    }

    @Test
    void anIdentifierIsNoCategory() {
        Table sample = SAMPLE.with(Column.ofCategories("id", People.labels(row -> "p" + row)));
        assertMentions(refusal(Calibrator.of("sex + id"), sample, SEX), "identifier-as-category", "id", "60");
        assertMentions(refusal(Calibrator.create().outcome("id"), sample, SEX), "identifier-as-category");
    }

    @Test
    void missingCovariatesFailAreDroppedOrBecomeALevel() {
        Table sample = SAMPLE.with(Column.ofCategories(
                "sex",
                People.labels(row -> row == 7 ? null : SAMPLE.column("sex").label(row))));
        assertMentions(refusal(Calibrator.create(), sample, SEX), "missing-value", "row 8, column sex", "--missing");
        Calibration dropped = Calibrator.create().missing(Missing.DROP).fit(sample, totals(SEX));
        assertEquals(0, dropped.weights()[7]);
        assertEquals(480.0 / 35, dropped.weights()[8], 1e-9);
        assertEquals(59, dropped.mean("y").count());
        assertEquals(
                9,
                Calibrator.create()
                        .missing(Missing.LEVEL)
                        .fit(sample, totals(SEX + "sex,NA,9"))
                        .weights()[7],
                1e-9);
    }

    @Test
    void collapsingMergesLevelsEverywhere() {
        Calibrator merged = Calibrator.of("region").collapse("region", "1", "10");
        assertEquals(550.0 / 30, merged.fit(SAMPLE, totals(REGION)).weights()[0], 1e-9);
        Table cells = Table.of(Column.ofNumbers("region", 1, 2, 10), Column.ofNumbers("count", 300, 450, 250));
        assertEquals(
                550.0 / 30,
                merged.fit(SAMPLE, Population.ofCells(cells, "count")).weights()[3],
                1e-9);
        assertMentions(
                refusal(Calibrator.create().collapse("region", "01", "12"), SAMPLE, REGION), "unknown-level", "12");
    }

    @Test
    void aPopulationSuppliesWhatTheTotalsDoNotList() {
        Table cells =
                Table.of(Column.ofCategories("region", "01", "02", "10"), Column.ofNumbers("count", 300, 450, 250));
        for (String listed : List.of(SEX, SEX + "region,01,300")) {
            Population population = Population.ofCells(cells, "count").withTotals(totals(listed));
            assertArrayEquals(
                    CLEAN, Calibrator.of("sex + region").fit(SAMPLE, population).weights(), 1e-9);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "link, probit",
        "method, distance",
        "pin, sex",
        "soft-penalty, 2",
        "select, true",
        "max-weight, cv",
        "by, sex",
        "confidence, 95",
        "seed, x"
    })
    void anOptionThatCannotApplyIsRefused(String option, String value) {
        assertMentions(
                assertThrows(
                        BadInputException.class,
                        () -> Calibrator.create().option(option, value).fit(SAMPLE, totals(SEX))),
                "bad-option",
                "--" + option);
    }
}
