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
import org.gec.core.internal.formula.Frame;
import org.gec.core.internal.formula.Term;
import org.gec.core.internal.population.PopulationTable;
import org.gec.core.internal.solver.Block;
import org.gec.core.internal.solver.Constraints;
import org.gec.core.internal.solver.Solver;
import org.gec.core.internal.specification.Options;
import org.gec.core.internal.specification.Settings;
import org.gec.core.support.Numbers;
import org.gec.core.support.Suggestions;

/** Gathers what a user should know of a fit. */
public final class Warnings {
    private final WeightingPlan plan;
    private final Weighting weighting;
    private final List<Notice> notices = new ArrayList<>();

    private Warnings(WeightingPlan plan, Weighting weighting) {
        this.plan = plan;
        this.weighting = weighting;
    }

    /** Returns the warnings of the weights, which the variance's follow. */
    public static List<Notice> of(WeightingPlan plan, Frame frame, Weighting weighting, WeightSummary summary) {
        Warnings warnings = new Warnings(plan, weighting);
        warnings.addInput(frame);
        warnings.addMethod();
        weighting.earlier.forEach(warnings::addStep);
        if (weighting.last != null) {
            warnings.addStep(weighting.last);
        }
        if (summary.negative() > 0) {
            warnings.add(
                    "negative-weights",
                    Suggestions.count(summary.negative(), "unit") + " got a negative weight, down to "
                            + Numbers.brief(summary.min())
                            + ". --min-weight 0, or an entropy with positive weights, avoids them.");
        }

        return List.copyOf(warnings.notices);
    }

    private void addInput(Frame frame) {
        addDroppedRows(plan.sample.source(), frame.incompleteRows(), plan.sample.rowCount());
        PopulationTable used = weighting.targets.table();
        if (used != null) {
            addDroppedRows(
                    used.source(), used.incompleteRows(), plan.population.rows().rowCount());
        }
        notices.addAll(plan.totals.notices());
        notices.addAll(weighting.targets.notices());
        notices.addAll(plan.ofPopulationFile);
        notices.addAll(plan.leftOut.notices());
        double size = weighting.targets.size().value();
        notices.addAll(BaseWeights.scaled(plan, BaseWeights.read(plan, frame), size).notices);
        notices.addAll(TargetNotices.of(plan, weighting));
        if (weighting.targets.size().isNominal()) {
            add(
                    "no-population-size",
                    "The totals are per unit and no population size is given, so the weights add up to "
                            + Numbers.brief(weighting.targets.size().value())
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
        Settings settings = plan.settings;
        if (weighting.last == null && (plan.population.table() != null || !Double.isNaN(plan.population.size()))) {
            add("not-calibrated", "No --model or --totals was given, so the base weights are used as they are.");
        }
        notices.addAll(plan.unusedOptions);
        if (plan.model != null && !plan.model.intercept() && !settings.has(Options.MODEL)) {
            add("no-intercept", "The totals give no population size, so the sum of the weights is left free.");
        }
        if (plan.method == Method.BREGMAN && !plan.propensities.isEmpty() && !settings.has(Options.METHOD)) {
            add(
                    "no-debiasing",
                    plan.population.table() != null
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
        for (int column : step.solution.basis().dropped()) {
            Term term = step.design.termOf(column);
            if (constraints.block(column).kind() == Block.Kind.DEBIASING) {
                add(
                        "debiasing-redundant",
                        "The other constraints already imply the debiasing constraint on " + constraints.name(column)
                                + ".");
            } else if (term != null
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
        long impossible = step.propensity
                ? Arrays.stream(step.solution.weights())
                        .filter(weight -> weight < 1)
                        .count()
                : 0;
        if (impossible > 0) {
            add(
                    "propensity-above-one",
                    "The link " + step.entropyId + " gives " + Suggestions.count(impossible, "unit")
                            + " a propensity above 1.");
        }
        if (!step.propensity
                && step.solution.problem().rule().entropy().weightDomain().lower() == 0
                && Solver.hasVanishingWeights(step.solution)) {
            add(
                    "vanishing-weights",
                    "Some weights are all but 0: the totals lie near the edge of what this sample can reach.");
        }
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
