package org.gec.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gec.core.Calibrator;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The flags that go to {@link Calibrator#option} as they were typed, with their help. */
final class CalibratorFlags {
    static final List<Flag> WEIGHTING = List.of(
            new Flag(
                    "model",
                    "FORMULA",
                    "The calibration variables, as in R: a + b, a:b, a*b, factor(a), 0 + a. Default: all in --totals; none after --propensity."),
            new Flag("factors", "COLS", "Number-coded columns that are categories."),
            new Flag(
                    "entropy",
                    "ID",
                    "kl (raking, the default), sl, el, hd, renyi:alpha=0.5 and more: see gec plugins."),
            new Flag(
                    "propensity",
                    "FORMULA",
                    "Step one: a model of who takes part. Repeat it for a multiply robust estimate."),
            new Flag("link", "ID", "That model's link: logit (the default), probit, cloglog and more."),
            new Flag("base-weight", "COL", "Design weights."),
            new Flag(
                    "method",
                    "METHOD",
                    "How base weights or propensities enter: debiased, bregman or distance. Default: debiased after --propensity with a population or reference file, otherwise bregman."),
            new Flag("household", "COL", "Give equal weights to the rows that share this column's value."),
            new Flag("missing", "RULE", "For a missing covariate: fail (the default), drop or level."));

    static final List<Flag> EASING = List.of(
            new Flag("min-weight", "W", "The least final weight."),
            new Flag("max-weight", "W|cv", "The greatest final weight, or cv to choose it by cross-validation."),
            new Flag("min-ratio", "R", "The least ratio of final weight to base weight."),
            new Flag("max-ratio", "R", "The greatest such ratio."),
            new Flag("collapse", "VAR=A,B", "Merge levels of a variable. Repeatable."),
            new Flag("reconcile", "TERM", "Rescale margins that disagree to this term's sum, or to N."),
            new Flag("select", "", "Drop the terms that do not help predict the outcomes."),
            new Flag("pin", "TERMS", "Terms that --select must keep."),
            new Flag("soft", "TERMS", "Terms whose totals are approached and not met."),
            new Flag(
                    "soft-penalty",
                    "P",
                    "A soft level with this many respondents closes about half its gap. Default: 10."));

    static final List<Flag> ESTIMATES = List.of(
            new Flag("outcome", "COLS", "What to estimate. A categorical outcome gives one estimate per level."),
            new Flag("by", "COLS", "Domains, reported beside the overall estimate."),
            new Flag("quantiles", "PROBS", "Also estimate these quantiles, such as 0.25,0.5,0.75."),
            new Flag("strata", "COLS", "The sample's strata."),
            new Flag("cluster", "COL", "The sample's clusters, read within their stratum."),
            new Flag("fpc", "COL", "Each stratum's number of clusters in the population, or its sampling fraction."),
            new Flag(
                    "single-cluster",
                    "RULE",
                    "For a stratum with one cluster: adjust (the default), average, certainty or fail."),
            new Flag("variance", "KIND", "linearized (the default), leverage, fixed-weights, bootstrap or jackknife."),
            new Flag("resamples", "N", "Bootstrap replicates, or the most jackknife groups. Default: 200."),
            new Flag(
                    "reference-variance",
                    "RULE",
                    "include (the default) or ignore the reference survey's own variance."),
            new Flag("confidence", "LEVEL", "The intervals' level. Default: 0.95."));

    static final List<Flag> ALL =
            Stream.of(WEIGHTING, EASING, ESTIMATES).flatMap(List::stream).toList();

    /** An option without its dashes. A switch has no label. */
    record Flag(String name, String label, String help) {
        boolean isList() {
            return List.of("COLS", "TERMS", "PROBS").contains(label);
        }
    }

    private CalibratorFlags() {}

    static void addTo(CommandSpec command) {
        for (Flag flag : ALL) {
            OptionSpec.Builder option = OptionSpec.builder("--" + flag.name()).description(flag.help());
            command.addOption(
                    flag.label().isEmpty()
                            ? option.type(boolean.class).build()
                            : option.type(String.class).paramLabel(flag.label()).build());
        }
    }

    /** Returns the calibrator with the flags that were typed. */
    static Calibrator apply(TypedOptions typed, Calibrator defaults) {
        Calibrator calibrator = defaults;
        for (Flag flag : ALL) {
            List<String> values = flag.name().equals("link") ? links(typed) : typed.values(flag.name());
            if (flag.isList() && !values.isEmpty()) {
                values = List.of(String.join(",", values));
            }
            for (String value : values) {
                calibrator = calibrator.option(flag.name(), value);
            }
        }
        return calibrator;
    }

    /** A link typed between two models is the first one's alone, and a model that then has none gets the default. */
    private static List<String> links(TypedOptions typed) {
        String order = typed.inOrder().stream()
                .map(option ->
                        option.name().equals("propensity") ? "p" : option.name().equals("link") ? "l" : "")
                .collect(Collectors.joining());
        List<String> given = typed.values("link");
        if (!order.matches("(pl?)+") || (given.size() <= 1 && !order.contains("lp"))) {
            return given;
        }
        List<String> links = new ArrayList<>();
        int used = 0;
        for (int at = order.indexOf('p'); at >= 0; at = order.indexOf('p', at + 1)) {
            links.add(order.startsWith("l", at + 1) ? given.get(used++) : "logit");
        }
        return links;
    }
}
