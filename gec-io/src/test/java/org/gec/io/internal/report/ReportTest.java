package org.gec.io.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.gec.core.Calibrator;
import org.gec.io.AwkwardFits;
import org.gec.io.Results;
import org.gec.io.internal.write.Provenance;
import org.gec.simulation.Estimand;
import org.gec.simulation.Incident;
import org.gec.simulation.Measure;
import org.gec.simulation.Performance;
import org.gec.simulation.StudyResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @TempDir
    Path folder;

    private static String awkward() {
        Calibrator calibrator = Calibrator.create()
                .entropy("sl")
                .outcome("y", "kind", "constant")
                .by("kind")
                .quantiles(0.5);
        return Results.of(AwkwardFits.fit(calibrator, 100))
                .withCommand(List.of("gec", AwkwardFits.MARKUP))
                .html();
    }

    private static String capped() {
        return Results.of(AwkwardFits.fit(
                        Calibrator.create().outcome("y").by("area").maxWeightByCrossValidation(), 40))
                .html();
    }

    private static String study() {
        Estimand mean = new Estimand(AwkwardFits.MARKUP, null, null, Map.of(), 14.2);
        Measure none = new Measure(Double.NaN, Double.NaN);
        Measure spread = new Measure(0.036, 0.0006);
        List<Performance> rows = List.of(
                new Performance(
                        "right",
                        mean,
                        new Measure(0.001, 0.0008),
                        spread,
                        spread,
                        spread,
                        new Measure(0.95, 0.005),
                        spread,
                        0.95,
                        2000,
                        0),
                new Performance(
                        "wrong",
                        mean,
                        new Measure(-0.09, 0.0008),
                        spread,
                        spread,
                        spread,
                        new Measure(0, 0),
                        spread,
                        0.95,
                        2000,
                        0),
                new Performance(AwkwardFits.MARKUP, mean, none, none, none, none, none, none, 0.95, 0, 2000));
        List<Incident> failures = List.of(new Incident(AwkwardFits.MARKUP, "empty-level", 2000, 1, AwkwardFits.MARKUP));
        StudyResult result = new StudyResult(
                AwkwardFits.MARKUP,
                "town",
                60_000,
                2000,
                1,
                875,
                rows,
                failures,
                List.of(),
                List.of(),
                Map.of("sampling.design", "srs"));
        return StudyReport.of(result, new Provenance(List.of(), Map.of(), Map.of()));
    }

    @Test
    void marksStandWhereTheAxisSays() {
        Scale scale = Scale.covering(DoubleStream.of(0, 10), Scale.NARROW);

        assertEquals(List.of(0.0, 2.0, 4.0, 6.0, 8.0, 10.0), scale.ticks());
        assertTrue(Strip.on(scale).dot(5, Strip.Tone.MAIN).svg("").toString().contains("cx=\"50.0%\""));
        assertTrue(Strip.axis(scale).toString().contains("x=\"" + scale.at(4) + "\" y=\"72%\">4<"));
    }

    @Property(seed = "11", tries = 300)
    void anyValuesGetAnAxisWithDistinctLabels(@ForAll double first, @ForAll double second) {
        Scale scale = Scale.covering(DoubleStream.of(first / 1e6, second / 1e6, Double.NaN), Scale.NARROW);

        List<String> labels = scale.ticks().stream().map(scale::label).toList();
        assertTrue(labels.size() >= 2 && labels.size() <= 10, labels.toString());
        assertEquals(labels.size(), Set.copyOf(labels).size(), labels.toString());
    }

    @Test
    void theHistogramCountsEveryWeight() {
        for (double[] weights : new double[][] {{7, 7, 7}, {-2, 0, 1, 50}, {1e-9, 1, 2, 3, 1e6}}) {
            int counted = Pattern.compile("<title>(\\d+) rows?<")
                    .matcher(Histogram.of(weights).toString())
                    .results()
                    .mapToInt(bar -> Integer.parseInt(bar.group(1)))
                    .sum();
            assertEquals(weights.length, counted);
        }
    }

    @Test
    void onlyMeasuresThatMissTheirTargetAreRed() {
        Map<Boolean, List<String>> rows = study().lines()
                .filter(line -> line.contains("aria-label=\"Bias\""))
                .map(line -> line.substring(line.indexOf("scope=\"row\"")))
                .collect(Collectors.partitioningBy(row -> row.contains("class=\"alarm\"")));

        assertEquals(1, rows.get(true).size());
        assertTrue(rows.get(true).get(0).contains(">wrong<"));
    }

    @Test
    void aBrowserLaysThePagesOutCleanlyAndKeepsTextAsText() throws IOException, InterruptedException {
        Html harness = new Html();
        for (String page : List.of(awkward(), capped(), study())) {
            assertFalse(page.contains("NaN") || page.contains("Infinity"));
            harness.element("iframe", "", "srcdoc", page, "width", "1200");
            harness.element("iframe", "", "srcdoc", page, "width", "1000");
        }
        String script;
        try (InputStream source = ReportTest.class.getResourceAsStream("inspect.js")) {
            script = new String(source.readAllBytes(), StandardCharsets.UTF_8);
        }
        Path file = Files.writeString(
                folder.resolve("pages.html"),
                "<!DOCTYPE html><meta charset=utf-8><script>" + script + "</script>" + harness);

        String shown = Chromium.open(file, "--dump-dom");

        assertEquals("6 pages; faults: none", shown.replaceFirst("(?s).*<body>(.*)</body>.*", "$1"));
    }

    @Test
    void itPrints() throws IOException, InterruptedException {
        Path pdf = folder.resolve("report.pdf");

        Chromium.open(Files.writeString(folder.resolve("report.html"), capped()), "--print-to-pdf=" + pdf);

        long pages = Pattern.compile("/Type /Page\\b")
                .matcher(Files.readString(pdf, StandardCharsets.ISO_8859_1))
                .results()
                .count();
        assertTrue(pages >= 3 && pages <= 7, pages + " pages");
    }
}
