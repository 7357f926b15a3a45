package org.gec.io;

import static org.gec.io.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gec.core.Totals;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TotalsFileTest {
    private static final String CLEAN = "variable,level,total\nN,,10000\nsex,F,5200\nsex,M,4800\nincome,,250.5\n";

    private Fixtures files;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        files = new Fixtures(folder);
    }

    private Totals totals(String text) {
        return files.read(text).totals();
    }

    static Stream<String> variants() {
        return Stream.of(
                CLEAN,
                "Census, 2020, provisional\nBy,sex,only\n" + CLEAN,
                CLEAN.replace("variable,level,total", " Variable , LEVELS,Count "),
                CLEAN.replaceAll("(.*),(.*),(.*)", "$3,x,$2,$1"),
                CLEAN.replace(",,", ",NA,").replace("10000", "1e+04"),
                CLEAN.replace("sex,M", ",M"),
                CLEAN.replace("4800\n", "4800\nsex,Total,10000\n"),
                CLEAN + "Total,,20250.5\n",
                CLEAN.replace(',', ';').replace('.', ',').replace("5200", "5.200"),
                CLEAN.replace("5200", "\"5,200\""));
    }

    @ParameterizedTest
    @MethodSource("variants")
    void aVariantGivesTheCleanTotals(String text) {
        Totals totals = totals(text);
        assertEquals(
                List.of("N  10000.0 0.5", "sex F 5200.0 0.5", "sex M 4800.0 0.5", "income  250.5 0.05"),
                totals.entries().stream()
                        .map(entry ->
                                entry.variable() + " " + entry.level() + " " + entry.value() + " " + entry.rounding())
                        .toList());
        assertFalse(totals.perUnit());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "variable;level;share\nsex;F;0,52\nsex;X;0",
                "variable,level,mean\nsex,F,52%\nsex,X,0",
                "variable,level,share,mean\nsex,F,.52,\nsex,X,0,\nage,,,41.5"
            })
    void sharesCarryTheirPrintedRounding(String text) {
        Totals totals = totals(text);
        assertTrue(totals.perUnit());
        assertEquals(
                List.of(new Totals.Entry("sex", "F", 0.52, 0.005, 2), new Totals.Entry("sex", "X", 0, 0, 3)),
                totals.entries().subList(0, 2));
    }

    @Test
    void percentagesAreSharesUnlessMixedWithTotals() {
        assertTrue(
                totals("variable,level,total\nN,,100\nsex,F,52%\nsex,M,48%\n").perUnit());
        assertRefused("bad-value", () -> totals(CLEAN.replace("4800", "48%")), "row 4", "percentage");
    }

    @Test
    void realNamesThatLookSpecialAreKept() {
        List<Totals.Entry> entries = totals("variable,level,total\nloss,None,5\nloss,NA,2\nloss,Total,30\ntotal,,9\n")
                .entries();
        assertEquals(
                List.of("None", "NA", "Total", ""),
                entries.stream().map(Totals.Entry::level).toList());
    }

    @Test
    void faultsAreRefusedAtTheirRow() {
        assertRefused("not-a-number", () -> totals(CLEAN.replace("4800", "about 4800")), "row 4", "about 4800");
        assertRefused("not-a-number", () -> totals(CLEAN.replace("4800", "")), "row 4", "empty");
        assertRefused("missing-value", () -> totals(CLEAN.replaceAll(",[FM],", ",,")), "row 4", "without a level");
        assertRefused("missing-value", () -> totals(CLEAN.replace("income", "")), "row 5");
        assertRefused("bad-totals-headings", () -> totals(CLEAN.replace("total", "totl")), "totl");
        assertRefused("bad-totals-headings", () -> totals(CLEAN.replace("level", "lvel")), "lvel");
        assertRefused("ambiguous-number", () -> totals("variable;level;total\nN;;10.000\n"), "row 2", "--decimal");
    }
}
