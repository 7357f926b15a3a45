package org.gec.core.internal.plan;

import java.util.ArrayList;
import java.util.List;
import org.gec.core.BadInputException;
import org.gec.core.internal.formula.Formula;
import org.gec.core.internal.formula.Term;
import org.gec.core.internal.formula.Variable;
import org.gec.core.internal.plan.Spec.Learning;
import org.gec.core.internal.plan.Spec.Propensity;
import org.gec.core.internal.specification.Options;
import org.gec.core.internal.specification.Settings;
import org.gec.core.internal.table.Cells;
import org.gec.core.spi.Estimator;
import org.gec.core.spi.Learner;
import org.jspecify.annotations.Nullable;

/** Reads a plan's models from the options, with the defaults that the data decide. The plan calls it as it is being made. */
final class ChosenModels {
    private ChosenModels() {}

    /** Returns the formula to calibrate on, as it was typed or as the totals imply it; or null if there is no calibration. */
    static @Nullable Formula calibration(Spec spec, int propensityModels) {
        Settings settings = spec.settings;
        if (settings.has(Options.MODEL)) {
            return spec.covariates.parse(settings.text(Options.MODEL), Options.MODEL);
        }
        if (propensityModels > 0
                && (spec.respondent() == null || spec.totals.targets().isEmpty())) {
            return propensityModels == 1 && !settings.has(Options.LEARNER) ? null : new Formula(true, List.of());
        }
        boolean sized = !Double.isNaN(spec.population.size());
        if (!spec.totals.targets().isEmpty()) {
            List<Term> terms = new ArrayList<>(spec.listed.terms());
            terms.removeIf(term -> spec.holdout.stream().anyMatch(term::sameAs));
            return new Formula(
                    spec.listed.impliesIntercept(spec.partial) || sized || spec.population.table() != null, terms);
        }
        if (settings.has(Options.LEARNER) || spec.estimator.plugin() instanceof Estimator.ModelBased) {
            return new Formula(true, List.of());
        }
        if (settings.has(Options.BASE_WEIGHT) || !spec.steps.isEmpty()) {
            return null;
        }
        if (sized && spec.population.table() == null) {
            return new Formula(true, List.of());
        }
        throw new BadInputException(
                "nothing-to-calibrate",
                spec.population.table() == null
                        ? "There is nothing to calibrate to. Give --totals, --population or --reference, or design weights with --base-weight."
                        : "Say which variables to calibrate on, with --model or --propensity.");
    }

    /** Returns a propensity model for each typed formula, with its link and instruments. */
    static List<Propensity> propensities(Spec spec, List<Formula> typed) {
        Settings settings = spec.settings;
        List<Term> without = spec.namedTerms.of(
                Options.PROPENSITY_WITHOUT,
                typed.stream().flatMap(formula -> formula.terms().stream()).toList(),
                Options.PROPENSITY.flag());
        List<Propensity> models = new ArrayList<>();
        for (int index = 0; index < typed.size(); index++) {
            models.add(new Propensity(
                    typed.get(index).without(without),
                    settings.link(index),
                    settings.linkIds().get(index),
                    settings.has(Options.INSTRUMENTS)
                            ? new Formula(typed.get(index).intercept(), spec.covariates.terms(Options.INSTRUMENTS))
                            : null));
        }
        return List.copyOf(models);
    }

    /** Returns the learner, if there is one. Without --predictors it takes the calibration's terms, or else the propensity's. */
    static @Nullable Learning learning(Spec spec, @Nullable Formula typedModel) {
        Settings settings = spec.settings;
        if (!settings.has(Options.LEARNER)) {
            return null;
        }
        Formula predictors = settings.has(Options.PREDICTORS)
                ? spec.covariates.parse(settings.text(Options.PREDICTORS), Options.PREDICTORS)
                : (typedModel == null || typedModel.terms().isEmpty()) && !spec.propensities.isEmpty()
                        ? spec.propensities.get(0).balanced()
                        : typedModel;
        if (predictors == null || predictors.terms().isEmpty()) {
            throw new BadInputException(
                    "bad-option", "--learner needs terms to predict from: name them with --predictors.");
        }
        Cells.requireColumns(
                spec.sample, predictors.variables().stream().map(Variable::name).toList());
        for (Variable variable : predictors.variables()) {
            if (spec.keyOutcomes().contains(variable.name())) {
                throw new BadInputException(
                        "bad-option",
                        "The learner would predict the outcome " + variable.name()
                                + " from itself. Leave it out of --predictors.");
            }
        }
        return new Learning(
                settings.catalogue().find(Learner.class, settings.get(Options.LEARNER)),
                predictors,
                settings.get(Options.FOLDS).intValue());
    }
}
