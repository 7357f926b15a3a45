package org.gec.core.internal.weighting;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.gec.api.backend.Workers;
import org.gec.core.BadInputException;
import org.gec.core.internal.formula.EncodedTerm;
import org.gec.core.internal.formula.Formula;
import org.gec.core.internal.formula.Frame;
import org.gec.core.internal.formula.Term;
import org.gec.core.internal.kernel.HouseholdKernel;
import org.gec.core.internal.model.Design;
import org.gec.core.internal.plan.LeftOutRows;
import org.gec.core.internal.plan.Spec;
import org.gec.core.internal.plan.Tolerances;
import org.gec.core.internal.population.Knowledge;
import org.gec.core.internal.population.PopulationTable;
import org.gec.core.internal.solver.Bounds;
import org.gec.core.internal.solver.Engine;
import org.gec.core.internal.survey.Designs;
import org.gec.core.internal.survey.ReferenceSurvey;
import org.gec.core.internal.table.Groups;
import org.gec.core.internal.table.Vectors;
import org.gec.core.support.Lazy;
import org.jspecify.annotations.Nullable;

/** What the steps of one chain share: its rows with their encoded terms, their households and base weights, and the targets. */
public final class ChainData {
    public final Spec spec;
    public final Frame frame;
    public final TargetSource population;
    final @Nullable Groups households;
    final BaseWeights base;
    final LeftOutRows leftOut;

    /** The levels whose total is 0, if their rows were left out. */
    final @Nullable ZeroLevels zeroLevels;

    private final Lazy<CrossFitting> crossFitting = new Lazy<>(this::prepareCrossFitting);
    private final Lazy<PredictedPopulation> predictedPopulation = new Lazy<>(this::preparePopulation);

    private ChainData(Spec spec, LeftOutRows leftOut, @Nullable ZeroLevels zeroLevels, SharedWork shared) {
        this.spec = spec;
        this.leftOut = leftOut;
        this.zeroLevels = zeroLevels;
        frame = shared.frame(spec, leftOut.rows());
        double[] givenBase = BaseWeights.read(spec, frame);
        households = Households.of(spec, frame.original());
        List<Term> terms = spec.populationTerms();
        List<EncodedTerm> encoded = frame.answered(terms, spec.engine.workers());
        Knowledge knowledge = new Knowledge(
                spec.listed,
                spec.population.prepare(spec.recoding, spec.populationVariables(), terms),
                spec.population.size(),
                givenBase == null ? frame.rows() : Vectors.sum(givenBase),
                spec.reconcile(),
                spec.partial);
        TargetSource.Origin origin = spec.isArm && spec.population.isReference()
                ? TargetSource.Origin.OWN_ROWS
                : spec.countsReference() ? TargetSource.Origin.REFERENCE : TargetSource.Origin.KNOWN;
        population = new TargetSource(origin, knowledge, frame, encoded, spec.usesTable());
        base = BaseWeights.scaled(spec, givenBase, population.targets.size().value());
        spec.tolerances.requireAmong(population.targets::names);
    }

    /** Returns the data without these rows, and without the rows in levels whose total is 0. */
    static ChainData of(Spec spec, LeftOutRows leftOut, SharedWork shared) {
        ChainData all = new ChainData(spec, leftOut, null, shared);
        ZeroLevels zeros = new ZeroLevels(spec, all.frame, all.population.targets, all.households);
        return zeros.rows.isEmpty()
                ? all
                : new ChainData(spec, leftOut.plus(zeros.rows, zeros.notice()), zeros, shared);
    }

    /** Returns what runs the plan's learner, which there must be. */
    public CrossFitting crossFitting() {
        return crossFitting.get();
    }

    private CrossFitting prepareCrossFitting() {
        return new CrossFitting(this, Objects.requireNonNull(spec.learning));
    }

    /** Returns what takes that learner's models to the population. */
    public PredictedPopulation predictedPopulation() {
        return predictedPopulation.get();
    }

    private PredictedPopulation preparePopulation() {
        return new PredictedPopulation(crossFitting().predictors, population.targets);
    }

    /** Reads how the rows and their reference survey were drawn. */
    Designs designs() {
        if (spec.isArm || spec.respondent() != null) {
            return Designs.derived(
                    spec, frame.original(), spec.clusters(), reference().orElse(null));
        }
        return Designs.checked(spec, frame, this::reference);
    }

    private Optional<ReferenceSurvey> reference() {
        if (spec.isArm || !spec.population.isReference()) {
            return Optional.empty();
        }
        PopulationTable table = population.table();
        return Optional.of(new ReferenceSurvey(
                table.frame().original(), table.weights(), spec.population.design(), spec.singleCluster(), true));
    }

    /** Returns the threads for a fit. Replicates run side by side, so each has one. */
    Engine engine(RowCounts counts) {
        return counts.frequencies() == null ? spec.engine : spec.engine.serial();
    }

    /**
     * Returns a formula's constraints.
     *
     * @param isFinal whether the solve gives the final weights, which households share
     */
    Design design(TargetSource source, Formula formula, List<Term> soft, List<DerivedColumn> derived, boolean isFinal) {
        boolean ofDrawn = source.origin == TargetSource.Origin.OWN_ROWS && !spec.isArm;
        return new DesignBuilder(frame, source.targets, households, ofDrawn ? Tolerances.NONE : spec.tolerances)
                .build(
                        formula,
                        frame.answered(formula.terms(), Workers.serial()),
                        soft,
                        derived.stream().map(DerivedColumn::block).toList(),
                        isFinal);
    }

    /** Returns the user's limits, with ratios to these weights or, without any, to equal ones. */
    Bounds bounds(TargetSource source, double @Nullable [] startWeights) {
        double equal = source.targets.size().value() / frame.rows();
        Bounds bounds = new Bounds(
                spec.limits(),
                startWeights == null
                        ? row -> Double.isNaN(equal) ? 1 : equal
                        : row -> Math.max(startWeights[row], Double.MIN_NORMAL));
        if (startWeights == null && Double.isNaN(equal) && bounds.hasRatios()) {
            throw new BadInputException(
                    "bad-option", "A bound on ratios needs base weights, or a population size that gives equal ones.");
        }
        return bounds;
    }

    /** Returns each row's household's mean of some values: the same array if there are no households. */
    double[] householdMeans(double[] values) {
        if (households == null) {
            return values;
        }
        double[] means = new double[values.length];
        HouseholdKernel.average(households, values, means);
        return means;
    }

    /** Returns each row's c under {@code --row-scale}, averaged over its household, or null without that option. */
    double @Nullable [] rowScales() {
        String column = spec.rowScale();
        return column == null ? null : householdMeans(Duals.rowScales(frame.original(), column));
    }

    /** Returns the base weights if they were used as given, and so count the population. Otherwise it returns zeros. */
    public double[] designWeightsIfAbsolute() {
        double[] values = designWeights();
        return values == null || base.factor != 1 ? new double[frame.rows()] : values;
    }

    /** Returns the base weights, averaged over each household, or null if there are none. */
    public double @Nullable [] designWeights() {
        double[] values = base.values;
        return values == null ? null : householdMeans(values);
    }
}
