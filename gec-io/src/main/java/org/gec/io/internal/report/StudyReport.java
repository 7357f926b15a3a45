package org.gec.io.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.gec.core.Notice;
import org.gec.io.internal.report.Strip.Tone;
import org.gec.io.internal.write.Digits;
import org.gec.io.internal.write.Provenance;
import org.gec.simulation.Estimand;
import org.gec.simulation.Incident;
import org.gec.simulation.Measure;
import org.gec.simulation.Performance;
import org.gec.simulation.StudyResult;

/** The report of a Monte-Carlo study. */
public final class StudyReport {
    /** The normal quantile of a 95% interval for Monte-Carlo error. */
    private static final double Z = 1.96;

    private StudyReport() {}

    /** Returns the page. */
    public static String of(StudyResult study, Provenance provenance) {
        Page page = new Page("Monte-Carlo study", study.title().isEmpty() ? study.population() : study.title());
        page.tiles(
                "Replicates", Digits.fixed(study.replicates(), 0),
                "Population", Digits.fixed(study.populationSize(), 0),
                "Mean sample size", Digits.significant(study.meanSampleSize(), 4),
                "Estimators",
                        Long.toString(study.results().stream()
                                .map(Performance::estimator)
                                .distinct()
                                .count()),
                "Failed fits",
                        Digits.fixed(
                                study.failures().stream()
                                        .mapToDouble(Incident::count)
                                        .sum(),
                                0));
        page.warnings(Stream.of(
                        study.failures().stream().map(incident -> describe(incident, "failed")),
                        study.warnings().stream().map(Notice::message),
                        study.estimatorWarnings().stream().map(incident -> describe(incident, "warned")))
                .flatMap(Function.identity())
                .toList());
        study.results().stream()
                .collect(Collectors.groupingBy(Performance::estimand, LinkedHashMap::new, Collectors.toList()))
                .forEach((estimand, rows) -> estimand(page, estimand, rows));
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("population", study.population());
        facts.put("seed", Long.toString(study.seed()));
        facts.putAll(study.settings());
        page.provenance(provenance, facts);
        return page.toString();
    }

    private static String describe(Incident incident, String verb) {
        return "\"" + incident.estimator() + "\" " + verb + " in " + Digits.count(incident.count(), "replicate")
                + ", first in number " + incident.firstReplicate() + ": " + incident.message();
    }

    private static void estimand(Page page, Estimand estimand, List<Performance> rows) {
        page.section(estimand.label());
        page.note("The true value is " + Digits.significant(estimand.truth(), 6) + ".");
        page.legend(List.of(
                Map.entry(
                        Strip.key().interval(0, 1, Tone.MAIN).dot(0.5, Tone.MAIN),
                        "a measure, with its 95% Monte-Carlo interval"),
                Map.entry(Strip.key().interval(0, 1, Tone.ALARM).dot(0.5, Tone.ALARM), "one that misses the target"),
                Map.entry(Strip.key().target(0.5), "no bias; the nominal coverage")));
        page.add(plots(rows));
        page.add(table(rows));
        page.note("Monte-Carlo standard errors are in parentheses. Measures rest on the replicates that did not fail.");
    }

    private static Html plots(List<Performance> rows) {
        Scale bias = Scale.covering(
                rows.stream().flatMapToDouble(row -> biasRange(row).withTarget()), Scale.HALF);
        Scale coverage = Scale.covering(
                rows.stream()
                        .flatMapToDouble(
                                row -> DoubleStream.concat(coverageRange(row).withTarget(), DoubleStream.of(100))),
                Scale.HALF);
        Grid grid = new Grid("estimator").plotHeading("bias", bias).plotHeading("coverage, %", coverage);
        for (Performance row : rows) {
            grid.row(row.estimator(), false)
                    .plot(biasRange(row).on(bias), "Bias")
                    .plot(coverageRange(row).on(coverage), "Coverage");
        }
        return grid.finish();
    }

    private record Range(double value, double lower, double upper, double target) {
        DoubleStream withTarget() {
            return DoubleStream.of(value, lower, upper, target);
        }

        Strip on(Scale scale) {
            Tone tone = lower > target || upper < target ? Tone.ALARM : Tone.MAIN;
            return Strip.on(scale).target(target).interval(lower, upper, tone).dot(value, tone);
        }
    }

    private static Range biasRange(Performance row) {
        Measure bias = row.bias();
        return new Range(bias.value(), bias.value() - Z * bias.mcse(), bias.value() + Z * bias.mcse(), 0);
    }

    /** Wilson's interval, which keeps a width when every replicate covers or none does. */
    private static Range coverageRange(Performance row) {
        double share = row.cr().value();
        double shrinkage = Z * Z / row.successes();
        double centre = (share + shrinkage / 2) / (1 + shrinkage);
        double half = Math.sqrt(shrinkage * (share * (1 - share) + shrinkage / 4)) / (1 + shrinkage);
        return new Range(100 * share, 100 * (centre - half), 100 * (centre + half), 100 * row.confidence());
    }

    private static Html table(List<Performance> rows) {
        double least = rows.stream()
                .mapToDouble(row -> row.bias().mcse())
                .filter(error -> error > 0)
                .min()
                .orElse(1);
        int decimals = Digits.decimalsFor(rows.get(0).estimand().truth(), 10 * least);
        Grid grid = new Grid("estimator")
                .headings(List.of(
                        "bias",
                        "SE",
                        "RMSE",
                        "relative bias of the variance",
                        "coverage, %",
                        "interval length",
                        "failures"));
        for (Performance row : rows) {
            grid.row(row.estimator(), false);
            Stream.of(row.bias(), row.se(), row.rmse()).forEach(measure -> cell(grid, measure, 1, decimals));
            cell(grid, row.rb(), 1, 3);
            cell(grid, row.cr(), 100, 1);
            cell(grid, row.length(), 1, decimals);
            grid.cells(List.of(Digits.fixed(row.failures(), 0)));
        }
        return grid.finish();
    }

    private static void cell(Grid grid, Measure measure, double factor, int decimals) {
        grid.cell(Digits.fixed(factor * measure.value(), decimals), Digits.fixed(factor * measure.mcse(), decimals));
    }
}
