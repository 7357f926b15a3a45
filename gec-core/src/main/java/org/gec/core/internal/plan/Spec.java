package org.gec.core.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.gec.api.Entropy;
import org.gec.api.Link;
import org.gec.core.BaseScale;
import org.gec.core.Effect;
import org.gec.core.Family;
import org.gec.core.Method;
import org.gec.core.Notice;
import org.gec.core.SingleCluster;
import org.gec.core.Table;
import org.gec.core.TableChunks;
import org.gec.core.Totals;
import org.gec.core.internal.diagnosis.Remedies;
import org.gec.core.internal.formula.Collapse;
import org.gec.core.internal.formula.Derivation;
import org.gec.core.internal.formula.Formula;
import org.gec.core.internal.formula.Recoding;
import org.gec.core.internal.formula.Term;
import org.gec.core.internal.formula.Variable;
import org.gec.core.internal.population.ColumnNotices;
import org.gec.core.internal.population.ListedTotals;
import org.gec.core.internal.population.PopulationData;
import org.gec.core.internal.solver.Bounds;
import org.gec.core.internal.solver.Engine;
import org.gec.core.internal.specification.DesignColumns;
import org.gec.core.internal.specification.Key;
import org.gec.core.internal.specification.Options;
import org.gec.core.internal.specification.Settings;
import org.gec.core.internal.table.ColumnData;
import org.gec.core.internal.totals.TotalsMatcher;
import org.gec.core.spi.Estimator;
import org.gec.core.spi.Learner;
import org.gec.core.spi.PropensityFit;
import org.gec.core.spi.VarianceMethod;
import org.gec.core.spi.WeightingStep;
import org.gec.core.support.Guarded;
import org.gec.core.support.Labels;
import org.jspecify.annotations.Nullable;

/**
 * The plan for one sample and population: the options, read once, checked, and resolved against the data. It is immutable,
 * and all that the steps and the estimates know of the options.
 */
public final class Spec {
    /** A propensity model, with the instruments whose totals it meets if it has any. */
    public record Propensity(
            Formula formula,
            Link link,
            String linkId,
            @Nullable Formula instruments) {
        /** Returns the terms whose totals it meets. */
        public Formula balanced() {
            return instruments == null ? formula : instruments;
        }
    }

    /** A learner, with what it predicts from and the number of folds. */
    public record Learning(Guarded<Learner> learner, Formula predictors, int folds) {}

    /** A step that is a plugin, with the terms that it reads. */
    public record PluginChoice(Guarded<WeightingStep> step, Formula terms) {}

    /** With the derived variables, as the population has them. */
    public final Table sample;

    public final PopulationData population;
    public final Recoding recoding;
    public final Responses responses;
    public final Totals totals;
    public final ListedTotals listed;
    public final List<Propensity> propensities;
    public final List<PluginChoice> steps;

    /** Null if there is no calibration after the other steps. */
    public final @Nullable Formula model;

    /** Null unless base weights or an earlier step's weights are calibrated further. */
    public final @Nullable Method method;

    public final Entropy entropy;
    public final String entropyId;
    public final List<Term> soft;
    public final List<Term> pinned;
    public final List<Term> partial;
    public final List<Term> holdout;
    public final Tolerances tolerances;
    public final DesignColumns design;
    /** Null unless the sample brings its own replicate weights. */
    public final @Nullable SampleReplicates replicates;

    public final Engine engine;
    public final Guarded<VarianceMethod> variance;
    public final Guarded<Estimator> estimator;
    public final Guarded<PropensityFit> propensityFit;

    /** The regression of a model-based estimator, which then takes the place of a model to calibrate on. */
    public final @Nullable Formula outcomeModel;

    /** Null without a learner. With one, its predictions are the outcome model if there is one, and otherwise constraints. */
    public final @Nullable Learning learning;

    /** Whether the sample is one arm of a treatment, so that the population's table holds rows of the same file. */
    public final boolean isArm;

    /** Warnings of options that have no effect here. */
    public final List<Notice> unusedOptions;

    public final List<Notice> ofPopulationFile;
    public final LeftOutRows leftOut;

    final Settings settings;
    private final List<Term> terms;
    final Covariates covariates;
    final NamedTerms namedTerms;
    private final Set<String> declaredFactors = new HashSet<>();

    /** Reads and checks the options. */
    public Spec(Settings settings, Table given, PopulationData known, boolean isArm) {
        this.settings = settings;
        this.isArm = isArm;
        estimator = settings.catalogue().find(Estimator.class, settings.get(Options.ESTIMATOR));
        propensityFit = settings.catalogue().find(PropensityFit.class, settings.get(Options.PROPENSITY_FIT));
        EstimatorChecks.check(settings, estimator, propensityFit, known);
        covariates = new Covariates(
                settings, given, known.labelledLike(given).cleanedFor(given, settings.find(Options.POPULATION_WEIGHT)));
        sample = covariates.scope.table();
        population = covariates.population;
        namedTerms = new NamedTerms(settings, covariates.scope);
        responses = covariates.responses;
        List<Collapse> collapses = settings.all(Options.COLLAPSE);
        recoding = new Recoding(settings.get(Options.MISSING), List.copyOf(collapses));
        List<String> factors = new ArrayList<>(settings.items(Options.FACTORS));
        collapses.forEach(collapse -> factors.add(collapse.variable()));
        factors.forEach(name -> sample.find(name).ifPresent(column -> declaredFactors.add(column.name())));
        totals = covariates.totals;
        listed = new ListedTotals(totals, sample, declaredFactors, recoding);
        covariates.declare(declaredFactors, listed);
        partial = namedTerms.of(Options.PARTIAL, listed.terms(), "the totals");
        tolerances = new Tolerances(settings);
        holdout = covariates.terms(Options.HOLDOUT);
        steps = covariates.steps();

        List<Formula> typed = new ArrayList<>();
        settings.all(Options.PROPENSITY).forEach(text -> typed.add(covariates.parse(text, Options.PROPENSITY)));
        Formula typedModel = ChosenModels.calibration(this, typed.size());
        if (typedModel != null && population.table() == null) {
            TotalsMatcher.refuseWithheld(totals, settings.has(Options.MODEL) ? typedModel : null);
        }
        design = new DesignColumns(
                settings.items(Options.STRATA), settings.find(Options.CLUSTER), settings.find(Options.FPC));
        UsedColumns.require(this, factors, typed, typedModel);
        propensities = ChosenModels.propensities(this, typed);
        Formula resolved = typedModel == null ? null : typedModel.map(covariates.scope::resolve);
        learning = ChosenModels.learning(this, resolved);
        outcomeModel = !(estimator.plugin() instanceof Estimator.ModelBased)
                ? null
                : learning != null ? learning.predictors() : resolved != null ? resolved : new Formula(true, List.of());
        model = switch (estimator.plugin().weights()) {
            case CALIBRATED -> resolved;
            case PROPENSITY -> null;
            case EQUAL -> new Formula(true, List.of());
        };
        terms = termsOfModels();
        method = chooseMethod();
        soft = modelTerms(Options.SOFT);
        pinned = selects() ? modelTerms(Options.PIN) : namedTerms.of(Options.PIN, terms(), "the models");
        engine = new Engine(settings.backend(), settings.workers());
        variance = settings.catalogue().find(VarianceMethod.class, SampleReplicates.varianceOf(settings));
        unusedOptions = new ArrayList<>(UnusedOptions.withoutPartners(this));
        replicates = SampleReplicates.of(settings, sample);
        unusedOptions.addAll(SampleReplicates.notices(this));
        entropy = settings.entropy();
        entropyId = settings.text(Options.ENTROPY);
        PlanChecks.check(this);
        unusedOptions.addAll(UnusedOptions.ofModels(this, resolved));
        unusedOptions.addAll(ColumnNotices.of(settings, sample, UsedColumns.byRole(this)));
        ofPopulationFile = population.checkAgainst(sample);
        leftOut = LeftOutRows.ofBaseWeights(sample, baseWeight());
    }

    /** Returns whether the estimates are a learner's predictions alone, whose error only replicates can show. */
    public boolean predictsWithLearnerAlone() {
        return learning != null && estimator.plugin().weights() == Estimator.Weights.EQUAL;
    }

    /** Returns the outcomes that selection, a learner or a cross-validated cap fits the weights to. */
    public List<String> keyOutcomes() {
        return covariates.keyOutcomes;
    }

    /** Returns a regression's right-hand side. */
    public Formula termsOf(Responses.Regression regression) {
        return covariates.parse(regression.terms(), Options.REGRESS);
    }

    /** Returns an outcome as numbers, or as an indicator for each level, without the answers that leave its base. */
    public List<Outcome> levelsOf(String outcome, Table rows) {
        return responses.answers(outcome).in(rows, isDeclaredCategorical(outcome), false);
    }

    /** Returns the variables that the sample was given. */
    public List<Derivation> derivations() {
        return covariates.scope.derivations();
    }

    /** Returns whether the options or the totals make a column categorical. */
    public boolean isDeclaredCategorical(String name) {
        String heading = sample.column(name).name();
        return covariates.scope.isDeclaredCategorical(heading) || listed.hasLevels(heading);
    }

    private @Nullable Method chooseMethod() {
        if (model == null || !hasEarlierWeights()) {
            return null;
        }
        if (settings.has(Options.METHOD)) {
            return settings.get(Options.METHOD);
        }
        boolean debiased =
                propensities.size() > 1 || (isPapersStepOne() && population.table() != null && knowsPropensities());
        return debiased ? Method.DEBIASED : Method.BREGMAN;
    }

    /** Returns whether there are weights before the calibration: base weights, or those of an earlier step. */
    boolean hasEarlierWeights() {
        return !propensities.isEmpty() || !steps.isEmpty() || baseWeight() != null;
    }

    /** Returns whether propensity models are all that comes before the calibration, as in the paper. */
    public boolean isPapersStepOne() {
        return !propensities.isEmpty()
                && steps.isEmpty()
                && baseWeight() == null
                && respondent() == null
                && !settings.has(Options.INSTRUMENTS);
    }

    /** Returns whether the population's rows say all that a propensity depends on: no household's size, nor who answers. */
    private boolean knowsPropensities() {
        Formula formula = propensities.get(0).formula();
        return formula.terms().stream().noneMatch(listed::countsHouseholds)
                && !recoding.leavesFree(TableChunks.of(sample), formula.variables())
                && !recoding.leavesFree(population.rows(), formula.variables());
    }

    private List<Term> modelTerms(Key<?> option) {
        return namedTerms.of(option, model == null ? List.of() : model.terms(), Options.MODEL.flag());
    }

    /** Returns the terms of the propensity models and of the calibration. */
    public List<Term> terms() {
        return terms;
    }

    private List<Term> termsOfModels() {
        Set<Term> all = new LinkedHashSet<>();
        propensities.forEach(propensity -> all.addAll(propensity.balanced().terms()));
        if (model != null) {
            all.addAll(model.terms());
        }
        return List.copyOf(all);
    }

    /** Returns the terms whose totals the population must give. A response model takes its own from those drawn. */
    public List<Term> populationTerms() {
        Set<Term> terms =
                new LinkedHashSet<>(respondent() == null ? terms() : model == null ? List.of() : model.terms());
        if (population.table() == null) {
            terms.addAll(predictors().terms());
        }
        return List.copyOf(terms);
    }

    /** Returns the terms from which outcomes are predicted, by a learner or by an estimator's regression. */
    private Formula predictors() {
        return learning != null
                ? learning.predictors()
                : outcomeModel != null ? outcomeModel : new Formula(true, List.of());
    }

    /** Returns the covariates of all the formulas. */
    public Set<Variable> variables() {
        Set<Variable> variables = variables(terms());
        propensities.forEach(propensity -> variables.addAll(propensity.formula().variables()));
        return variables;
    }

    /** Returns the covariates that are read from the population's table. */
    public Set<Variable> populationVariables() {
        return variables(populationTerms());
    }

    private Set<Variable> variables(List<Term> terms) {
        Set<Variable> variables = new LinkedHashSet<>();
        terms.forEach(term -> variables.addAll(term.variables()));
        steps.forEach(step -> variables.addAll(step.terms().variables()));
        variables.addAll(predictors().variables());
        return variables;
    }

    /** Returns whether the population's rows are needed even if every total is listed. */
    public boolean usesTable() {
        return method == Method.DEBIASED
                || outcomeModel != null
                || learning != null
                || (!calibratesStepOne() && respondent() == null);
    }

    /** Returns whether the propensity models are fitted by calibration, if there are any. */
    public boolean calibratesStepOne() {
        return propensities.isEmpty() || propensityFit.plugin().calibrates();
    }

    /** Returns the sample's design, in which households are the clusters unless it names larger ones. */
    public DesignColumns clusters() {
        return design.cluster() != null ? design : new DesignColumns(design.strata(), household(), design.fpc());
    }

    /** Returns whether the rows were drawn by a design. If not, each is taken to have joined independently. */
    public boolean declaresDesign() {
        return !clusters().names().isEmpty() || respondent() != null;
    }

    /** Returns whether each row, or each household, is corrected for being a real share of a finite population. */
    public boolean isFinite() {
        return settings.get(Options.FINITE_POPULATION)
                && responses.treatment == null
                && design.names().isEmpty()
                && respondent() == null;
    }

    /** Returns whether some rows of a finite population have the base weight 1, and so were certain to be drawn. */
    public boolean takesRowsWithCertainty() {
        String base = baseWeight();
        return base != null
                && isFinite()
                && household() == null
                && Arrays.stream(ColumnData.of(sample.column(base)).numbers()).anyMatch(weight -> weight == 1);
    }

    /** Returns the column of the treatment whose arms this sample compares, or null. */
    public @Nullable String treatment() {
        return isArm ? null : responses.treatment;
    }

    /** Returns whether the tree is split on this column, so that it is constant in each chain. */
    public boolean splitsOn(String column) {
        return Stream.of(settings.find(Options.EACH), responses.treatment)
                .anyMatch(split -> split != null && Labels.nameKey(split).equals(Labels.nameKey(column)));
    }

    /** Returns whether the sample is one group of {@code --each}, or a part of one. */
    public boolean isInGroup() {
        return settings.has(Options.EACH);
    }

    public Effect effect() {
        return settings.get(Options.EFFECT);
    }

    public @Nullable String baseWeight() {
        return settings.find(Options.BASE_WEIGHT);
    }

    public @Nullable String rowScale() {
        return settings.find(Options.ROW_SCALE);
    }

    public BaseScale baseScale() {
        return settings.get(Options.BASE_SCALE);
    }

    public @Nullable String household() {
        return settings.find(Options.HOUSEHOLD);
    }

    public @Nullable String respondent() {
        return settings.find(Options.RESPONDENT);
    }

    /** Returns the columns that a row must have in order to be weighted. */
    public List<String> complete() {
        return settings.items(Options.COMPLETE);
    }

    public String reconcile() {
        return settings.text(Options.RECONCILE);
    }

    public double softPenalty() {
        return settings.get(Options.SOFT_PENALTY);
    }

    public Family family() {
        return settings.get(Options.FAMILY);
    }

    public SingleCluster singleCluster() {
        return settings.get(Options.SINGLE_CLUSTER);
    }

    /** Returns whether the population is a reference survey whose own sampling variance counts. */
    public boolean countsReference() {
        return population.isReference() && !isArm && settings.get(Options.REFERENCE_VARIANCE);
    }

    public double confidence() {
        return settings.get(Options.CONFIDENCE);
    }

    /** Returns the value to which a sensitivity analysis moves each outcome that has one. */
    public Map<String, Double> sensitivities() {
        return SensitivityValues.of(settings, responses.questions());
    }

    public boolean crossValidatesCap() {
        return settings.has(Options.MAX_WEIGHT)
                && settings.get(Options.MAX_WEIGHT).isNaN();
    }

    public boolean selects() {
        return settings.get(Options.SELECT);
    }

    public long seed() {
        return settings.get(Options.SEED);
    }

    /** Returns whether the user gave an option, which decides whether its default is worth a warning. */
    public boolean wasGiven(String option) {
        return settings.has(Options.named(option));
    }

    public boolean comparesWithReference() {
        return settings.get(Options.VERSUS_REFERENCE);
    }

    public boolean wantsCovariances() {
        return settings.get(Options.COVARIANCE);
    }

    /** Returns an option's value or default as text, for a plugin. An effect is uncertain even in a census. */
    public String option(String name) {
        Key<?> key = Options.named(name);
        return key == Options.FINITE_POPULATION && responses.treatment != null ? "false" : settings.text(key);
    }

    /** Returns the variance method that is used when none is chosen. */
    public Guarded<VarianceMethod> defaultVariance() {
        return settings.catalogue().find(VarianceMethod.class, Options.VARIANCE.defaultValue());
    }

    /** Returns what proposes other options for a solve on this formula that has no solution. */
    public Remedies remedies(Formula formula, boolean isPropensity) {
        return new Remedies(formula, isPropensity, settings);
    }

    /** Returns the limits that were given as numbers. */
    public Map<Bounds.Limit, Double> limits() {
        Map<Bounds.Limit, Double> limits = new HashMap<>();
        for (Bounds.Limit limit : Bounds.Limit.values()) {
            Double value = settings.find(
                    switch (limit) {
                        case MIN_WEIGHT -> Options.MIN_WEIGHT;
                        case MAX_WEIGHT -> Options.MAX_WEIGHT;
                        case MIN_RATIO -> Options.MIN_RATIO;
                        case MAX_RATIO -> Options.MAX_RATIO;
                    });
            if (value != null && !value.isNaN()) {
                limits.put(limit, value);
            }
        }
        return limits;
    }
}
