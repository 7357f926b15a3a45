package org.gec.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.List;
import org.gec.core.Calibration;
import org.gec.core.Calibrator;
import org.junit.jupiter.api.Test;

class ResultsTest {
    @Test
    void theTableStaysShortForEightHundredCategories() {
        Results results =
                Results.of(AwkwardFits.fit(Calibrator.create().outcome("x").by("area"), 800));

        String table = results.table();

        assertTrue(table.lines().count() < 150, table);
        assertTrue(table.contains("741 more rows; --format csv"), table);
        assertEquals(
                2, table.lines().filter(line -> line.matches(" +x +all .*")).count(), table);
        assertEquals(1 + 2 * 801, results.csv().lines().count());
    }

    @Test
    void manyLevelsOfOneOutcomeDoNotHideTheNext() {
        String table = Results.of(AwkwardFits.fit(Calibrator.create().outcome("area", "x"), 80))
                .table();

        assertEquals(
                2, table.lines().filter(line -> line.matches(" +x +4,000 .*")).count(), table);
    }

    @Test
    void aLongLabelKeepsItsEndsAndLeavesRoomForTheFigures() {
        String table = Results.of(
                        AwkwardFits.fit(Calibrator.create().outcome("x").by("kind"), 5))
                .table();

        assertTrue(table.contains("kind=a_very_long_label_withou..._any_spaces_ "), table);
    }

    @Test
    void theTableShowsWhatAppliesAndNothingElse() {
        String plain =
                Results.of(AwkwardFits.fit(Calibrator.create().outcome("x"), 5)).table();
        String rich = Results.of(AwkwardFits.fit(
                        Calibrator.create()
                                .outcome("y")
                                .quantiles(0.5)
                                .soft("area")
                                .maxWeightByCrossValidation(),
                        5))
                .table();

        for (String part : List.of("missing", "y, median", "area (soft)", "Furthest off", "(chosen)")) {
            assertTrue(rich.contains(part), part + " in\n" + rich);
            assertFalse(plain.contains(part), part + " in\n" + plain);
        }
    }

    @Test
    void csvKeepsFullPrecisionAndDisarmsFormulas() {
        Calibration fit = AwkwardFits.fit(
                Calibrator.create().outcome("y", "kind").by("kind").quantiles(0.25), 5);

        List<NamedCsvRecord> rows = CsvReader.builder()
                .ofNamedCsvRecord(Results.of(fit).csv())
                .stream()
                .toList();

        assertEquals(fit.estimates().size(), rows.size());
        for (int i = 0; i < rows.size(); i++) {
            assertEquals(
                    fit.estimates().get(i).estimate(),
                    Double.parseDouble(rows.get(i).getField("estimate")));
            assertFalse(rows.get(i).getFields().contains(AwkwardFits.FORMULA));
        }
        for (String column : List.of("level", "by_kind")) {
            assertTrue(rows.stream().anyMatch(row -> row.getField(column).equals(AwkwardFits.MARKUP)), column);
        }
        assertTrue(rows.stream().anyMatch(row -> row.getField("probability").equals("0.25")));
    }

    @Test
    void jsonNamesLevelsAndProbabilitiesAndWritesNoCapAsNull() {
        Calibrator calibrator =
                Calibrator.create().outcome("y", "kind").quantiles(0.25).maxWeightByCrossValidation();

        String json = Results.of(AwkwardFits.fit(calibrator, 5)).json();

        assertTrue(json.contains("\"level\": \"서울특별시\""));
        assertTrue(json.contains("\"probability\": 0.25"));
        assertTrue(json.contains("\"cap\": null"));
        assertFalse(json.contains("NaN") || json.contains("Infinity"));
    }
}
