package org.gec.core.internal.facade;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gec.core.Calibration;
import org.gec.core.Estimate;
import org.gec.core.GecException;
import org.gec.core.Notice;
import org.gec.core.Table;
import org.gec.core.Variance;
import org.gec.core.internal.inference.Estimates;
import org.gec.core.internal.inference.Inference;
import org.gec.core.internal.plan.AnswerChecks;
import org.gec.core.internal.plan.Questions;
import org.gec.core.internal.plan.ResolvedOptions;
import org.gec.core.internal.plan.Spec;
import org.gec.core.internal.population.PopulationData;
import org.gec.core.internal.specification.Options;
import org.gec.core.internal.specification.Settings;
import org.gec.core.internal.weighting.Chains;
import org.gec.core.internal.weighting.SharedWork;
import org.gec.core.internal.weighting.StepTree;

/**
 * From one sample and population to calibrations, which share their encoded terms and propensity models.
 *
 * <p>The options choose a tree: a split for {@code --each}, within it a split for {@code --treatment}, and a chain at each leaf.
 */
public final class Pipeline {
    private final Table sample;
    private final PopulationData population;
    private final SharedWork shared;

    /** Makes a pipeline that has solved nothing yet. */
    public Pipeline(Table sample, PopulationData population) {
        this(sample, population, new SharedWork());
    }

    private Pipeline(Table sample, PopulationData population, SharedWork shared) {
        this.sample = sample;
        this.population = population;
        this.shared = shared;
    }

    /** Checks the options, the plugins and the names of columns and terms. */
    public void check(Settings settings) {
        var unused = AnswerChecks.check(settings, sample);
        if (settings.has(Options.EACH)) {
            new EachGroup(sample, population, settings).check();
        } else {
            checkGroup(settings);
        }
    }

    /** Checks the options against this sample, taken as one group, and returns their plan. */
    Spec checkGroup(Settings settings) {
        Spec spec = settings.has(Options.TREATMENT)
                ? new Treatment(sample, population, settings).spec
                : plan(settings, false);
        ResolvedOptions.of(spec);
        return spec;
    }

    /** Weights the sample. */
    public Calibration fit(Settings settings) {
        try {
            List<Notice> notices = new ArrayList<>(AnswerChecks.check(settings, sample));
            StepTree tree = weigh(settings, true);
            Optional<String> step = settings.has(Options.VARIANCE) || settings.has(Options.REPLICATES)
                    ? Optional.empty()
                    : partWithoutDerivative(tree);
            if (step.isPresent()) {
                tree = weigh(settings.with(Options.VARIANCE, Options.word(Variance.BOOTSTRAP)), true);
                notices.add(new Notice(
                        "variance-by-bootstrap",
                        "The " + step.get() + " has no derivative, so the standard errors come from the bootstrap."));
            }
            return new Fit(new Inference(tree, tree.spec().variance), notices);
        } catch (GecException refusal) {
            // The remedies may be tried later and on another thread.
            Pipeline copy = new Pipeline(sample, population, shared.copy());
            throw Retry.withTriedRemedies(refusal, settings, sample, population, changed -> copy.weigh(changed, false));
        }
    }

    /** Returns a part of the tree that has no derivative, such as "step trim", if there is one. */
    static Optional<String> partWithoutDerivative(StepTree tree) {
        return tree.spec().steps.isEmpty() && tree.spec().learning == null
                ? Optional.empty()
                : tree.chains().stream()
                        .flatMap(chain -> chain.partWithoutDerivative().stream())
                        .findFirst();
    }

    /**
     * Finds the weights, which is all that a remedy's trial needs.
     *
     * @param nameAllGroups whether to go on after a group's refusal, so that the message names every group that has one
     */
    private StepTree weigh(Settings settings, boolean nameAllGroups) {
        return settings.has(Options.EACH)
                ? new EachGroup(sample, population, settings).weigh(nameAllGroups)
                : weighGroup(settings);
    }

    /** Weights this sample as one group. */
    StepTree weighGroup(Settings settings) {
        return settings.has(Options.TREATMENT)
                ? new Treatment(sample, population, settings).weigh()
                : weighChain(plan(settings, false));
    }

    /** Weights this sample as one arm of a treatment. */
    StepTree weighArm(Settings settings) {
        return weighChain(plan(settings, true));
    }

    private Spec plan(Settings settings, boolean isArm) {
        Spec spec = new Spec(settings, sample, population, isArm);
        new Questions(spec).check();
        return spec;
    }

    private StepTree weighChain(Spec spec) {
        return new Chains(spec, shared, Pipeline::means).fit();
    }

    /** Returns the means under a candidate cap or tolerance. Replicates for each would cost too much, so they get the default variance. */
    static List<Estimate> means(StepTree capped) {
        Spec spec = capped.spec();
        Estimates estimates = new Inference(
                        capped, spec.variance.plugin().resamples() ? spec.defaultVariance() : spec.variance)
                .estimates();
        return new Questions(spec)
                .means().stream()
                        .flatMap(question -> estimates.answer(question).estimates().stream())
                        .toList();
    }
}
