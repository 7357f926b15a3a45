package org.gec.core.internal.weighting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.gec.core.Method;
import org.gec.core.Notice;
import org.gec.core.WeightSummary;
import org.gec.core.internal.formula.Formula;
import org.gec.core.internal.formula.Term;
import org.gec.core.internal.plan.Spec;
import org.gec.core.internal.population.PopulationTable;
import org.gec.core.internal.population.Targets;
import org.gec.core.internal.solver.Block;
import org.gec.core.internal.solver.Constraints;
import org.gec.core.internal.solver.Solution;
import org.gec.core.internal.solver.WeightRule;
import org.gec.core.support.Numbers;
import org.gec.core.support.Suggestions;

/** Gathers what a user should know of a fit. */
final class Warnings {
    private final Chain chain;
    private final Spec spec;
    private final List<Notice> notices = new ArrayList<>();

    private Warnings(Chain chain) {
        this.chain = chain;
        spec = chain.spec();
    }

    /** Returns the warnings of a chain's weights, which the variance's follow. */
    static List<Notice> of(Chain chain) {
        Warnings warnings = new Warnings(chain);
        warnings.addInput();
        warnings.addMethod();
        chain.solves().forEach(warnings::addStep);
        warnings.notices.addAll(chain.ofSolvingSteps(SolvingStep.Result::notices));
        WeightSummary summary = chain.summary();
        if (summary.negative() > 0) {
            warnings.add(
                    "negative-weights",
                    Suggestions.count(summary.negative(), "unit") + " got a negative weight, down to "
                            + Numbers.brief(summary.min())
                            + ". --min-weight 0, or an entropy with positive weights, avoids them.");
        }

        return List.copyOf(warnings.notices);
    }

    private void addInput() {
        Targets targets = chain.data.population.targets;
        addDroppedRows(spec.sample.source(), chain.data.frame.incompleteRows(), spec.sample.rowCount());
        PopulationTable used = targets.table();
        if (used != null) {
            addDroppedRows(
                    used.source(), used.incompleteRows(), spec.population.rows().rowCount());
        }
        notices.addAll(spec.totals.notices());
        notices.addAll(targets.notices());
        notices.addAll(spec.ofPopulationFile);
        notices.addAll(chain.data.leftOut.notices());
        notices.addAll(chain.data.base.notices);
        notices.addAll(TargetNotices.of(chain));
        notices.addAll(spec.learning == null ? List.of() : chain.data.predictedPopulation().notices);
        if (targets.size().isNominal()) {
            add(
                    "no-population-size",
                    "The totals are per unit and no population size is given, so the weights add up to "
                            + Numbers.brief(targets.size().value())
                            + " and estimated totals mean little. --population-size gives it.");
        }
    }

    private void addDroppedRows(String source, int dropped, int rows) {
        if (dropped > 0) {
            add(
                    "rows-dropped",
                    "Rows of " + source + " left out for a missing covariate: " + dropped + " of " + rows + ".");
        }
    }

    private void addMethod() {
        boolean populationUnused = spec.model == null
                && spec.steps.isEmpty()
                && (spec.propensities.isEmpty() || spec.respondent() != null);
        if (populationUnused && (spec.population.table() != null || !Double.isNaN(spec.population.size()))) {
            add(
                    "not-calibrated",
                    "No --model or --totals was given, so the base weights are "
                            + (spec.propensities.isEmpty() ? "used as they are." : "only corrected for nonresponse."));
        }
        notices.addAll(spec.unusedOptions);
        if (spec.model != null && !spec.model.intercept() && !spec.wasGiven("model")) {
            add("no-intercept", "The totals give no population size, so the sum of the weights is left free.");
        }
        if (spec.method == Method.BREGMAN && spec.isPapersStepOne() && !spec.wasGiven("method")) {
            add(
                    "no-debiasing",
                    spec.population.table() != null
                            ? "The propensities depend on who answered or on the size of households, which the population's rows do not tell, so step two uses the bregman method."
                            : "Totals alone do not give the debiasing constraint's total, so step two uses the bregman method."
                                    + " Give --population (units or cell counts) or --reference for the debiased one.");
        }
    }

    private void addStep(Solved step) {
        Constraints constraints = step.design.constraints();
        String where = step.propensity ? "the propensity model" : "the calibration";
        List<String> redundant = new ArrayList<>();
        Set<String> lostALevel = new HashSet<>();
        // A response model leaves out the levels in which everyone answered, so their columns are empty by design.
        boolean ofResponse = step.propensity && spec.respondent() != null;
        for (int column : step.solution.basis().dropped()) {
            Term term = step.design.termOf(column);
            if (constraints.block(column).kind() == Block.Kind.DEBIASING) {
                add(
                        "debiasing-redundant",
                        "The other constraints already imply the debiasing constraint on " + constraints.name(column)
                                + ".");
            } else if (term != null
                    && !(ofResponse && term.isCount())
                    && !overlapsAnother(term, step.design.formula())
                    && !(term.isCount()
                            && lostALevel.add(constraints.block(column).name()))) {
                redundant.add(constraints.name(column));
            }
        }
        if (!redundant.isEmpty()) {
            add(
                    "dropped-columns",
                    "Dropped from " + where + ", since other columns imply them and their totals agree: "
                            + Suggestions.list(redundant) + ".");
        }
        int[] rounded = step.solution.missedByRounding();
        if (rounded.length > 0) {
            add(
                    "totals-rounded",
                    "In " + where
                            + ", totals that depend on each other disagree, by no more than their rounding. The difference is left in "
                            + Suggestions.list(Arrays.stream(rounded)
                                    .mapToObj(constraints::name)
                                    .toList()) + ".");
        }
        int[] nearly = step.solution.basis().nearlyDependent();
        if (nearly.length > 0) {
            add(
                    "nearly-collinear",
                    "In " + where + ", other columns nearly imply "
                            + Suggestions.list(Arrays.stream(nearly)
                                    .mapToObj(constraints::name)
                                    .toList()) + ". Small errors in the totals can then move the weights a lot.");
        }
        if (step.solution.isFragile()) {
            add(
                    "fragile-weights",
                    "In " + where + ", the weights meet the totals but rest on the columns' last digits,"
                            + " so they may not be the optimum. Drop a column that others nearly imply.");
        }
        long impossible = step.propensity ? propensitiesAboveOne(step.solution) : 0;
        if (impossible > 0) {
            add(
                    "propensity-above-one",
                    "The link " + step.entropyId + " gives " + Suggestions.count(impossible, "unit")
                            + " a propensity above 1.");
        }
        if (!step.propensity
                && step.solution.problem().rule().entropy().weightDomain().lower() == 0
                && step.solution.hasVanishingWeights()) {
            add(
                    "vanishing-weights",
                    "Some weights are all but 0: the totals lie near the edge of what this sample can reach.");
        }
    }

    /** Counts the rows whose weight is below their base weight, or below 1 if they have none. */
    private static long propensitiesAboveOne(Solution solution) {
        double[] weights = solution.weights();
        double[] frequencies = solution.problem().frequencies();
        WeightRule rule = solution.problem().rule();
        long count = 0;
        for (int row = 0; row < weights.length; row++) {
            double base = rule.scale(row) * (frequencies == null ? 1 : frequencies[row]);
            count += weights[row] < base * (1 - 1e-15) ? 1 : 0;
        }
        return count;
    }

    /** Terms that share a variable always repeat some of each other's columns, which is no news. */
    private static boolean overlapsAnother(Term term, Formula formula) {
        return formula.terms().stream()
                .anyMatch(other -> !other.equals(term) && !Collections.disjoint(other.variables(), term.variables()));
    }

    private void add(String code, String message) {
        notices.add(new Notice(code, message));
    }
}
