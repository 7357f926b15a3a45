package org.gec.core.internal.facade;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gec.core.BadInputException;
import org.gec.core.Balance;
import org.gec.core.Calibration;
import org.gec.core.CapCandidate;
import org.gec.core.Crosstab;
import org.gec.core.Estimate;
import org.gec.core.GroupBalance;
import org.gec.core.LearnerScore;
import org.gec.core.Method;
import org.gec.core.Notice;
import org.gec.core.Regression;
import org.gec.core.Remedy;
import org.gec.core.ReplicateWeights;
import org.gec.core.Sensitivity;
import org.gec.core.Step;
import org.gec.core.TolerancePoint;
import org.gec.core.WeightSummary;
import org.gec.core.internal.formula.Term;
import org.gec.core.internal.inference.Covariances;
import org.gec.core.internal.inference.Estimates;
import org.gec.core.internal.inference.Inference;
import org.gec.core.internal.inference.ReferenceEstimates;
import org.gec.core.internal.plan.Outcome;
import org.gec.core.internal.plan.Question;
import org.gec.core.internal.plan.Questions;
import org.gec.core.internal.plan.ResolvedOptions;
import org.gec.core.internal.plan.Spec;
import org.gec.core.internal.weighting.Chain;
import org.gec.core.internal.weighting.FittedRegression;
import org.gec.core.internal.weighting.GroupComparison;
import org.gec.core.internal.weighting.Solved;
import org.gec.core.internal.weighting.Split;
import org.gec.core.internal.weighting.StepTree;
import org.gec.core.internal.weighting.Summaries;
import org.gec.core.spi.Estimand;
import org.gec.core.spi.VarianceMethod;
import org.gec.core.support.Guarded;
import org.gec.core.support.Lazy;
import org.jspecify.annotations.Nullable;

/** A node of the tree of steps, as the API shows it. Whatever a caller may not need is computed when first asked for. */
final class Fit implements Calibration {
    final StepTree node;
    final Inference inference;
    final Questions questions;

    /** The branches that have a name: the groups of {@code --each}, or a treatment's arms. */
    final Map<String, Fit> groups = new LinkedHashMap<>();

    /** The column of {@code --each} if this node is split on it, so that its estimates are listed group by group. */
    final @Nullable String each;

    private final Spec spec;
    private final Lazy<Optional<ReferenceEstimates>> reference;
    private final Lazy<List<Estimate>> asked = new Lazy<>(this::estimateAsked);
    private final Lazy<List<Crosstab>> tables = new Lazy<>(() -> Crosstabs.of(this));
    private final Lazy<List<Notice>> warnings;
    private final Lazy<List<GroupBalance>> comparison = new Lazy<>(this::compareArms);
    private final Lazy<List<Sensitivity>> sensitivities = new Lazy<>(() -> FitSensitivities.of(this));

    /** Shows a node. The notices are of choices that were made for the whole tree. */
    Fit(Inference inference, List<Notice> notices) {
        this.inference = inference;
        node = inference.node;
        spec = node.spec();
        questions = new Questions(spec);
        Split split = node instanceof Split named && named.kind != Split.Kind.RESPONDENTS ? named : null;
        each = split != null && split.kind == Split.Kind.GROUPS ? split.column : null;
        if (split != null) {
            inference.branches.forEach((branch, own) -> groups.put(branch.level, new Fit(own, List.of())));
        }
        reference = new Lazy<>(() -> Optional.ofNullable(split == null ? inference.node.designs().reference : null)
                .map(survey -> new ReferenceEstimates(survey, confidence())));
        warnings = new Lazy<>(() -> FitWarnings.of(this, notices));
    }

    @Override
    public double[] weights() {
        return node.toSourceRows(node.weights());
    }

    @Override
    public Map<String, Calibration> groups() {
        return Collections.unmodifiableMap(groups);
    }

    @Override
    public Estimate mean(String outcome) {
        return overall(outcome, questions.estimand("mean"));
    }

    @Override
    public Estimate total(String outcome) {
        return overall(outcome, questions.estimand("total"));
    }

    @Override
    public Estimate quantile(String outcome, double probability) {
        return overall(outcome, questions.estimand("quantile", Map.of("at", Double.toString(probability))));
    }

    private Estimate overall(String outcome, Guarded<Estimand> estimand) {
        return answer(questions.ofNumbers(outcome, estimand, List.of())).get(0);
    }

    @Override
    public List<Estimate> estimates(String outcome, String... by) {
        return list(questions.ofOutcome(outcome, List.of(by)));
    }

    @Override
    public List<Estimate> estimates() {
        return asked.get();
    }

    private List<Estimate> estimateAsked() {
        if (each == null && !questions.banner().isEmpty()) {
            inference.estimates().prepare(questions.asked());
        }
        List<Estimate> estimates = new ArrayList<>(list(questions.asked()));
        if (each != null) {
            questions.acrossGroups().forEach(question -> estimates.addAll(answer(question)));
        }
        if (questions.mayRepeat()) {
            Set<List<?>> seen = new HashSet<>();
            // A banner's shares agree with the others only to rounding. Any other estimand may come twice, with other
            // parameters.
            estimates.removeIf(row -> !seen.add(
                    List.of("mean", "difference").contains(row.estimand())
                            ? Arrays.asList(row.outcome(), row.level(), row.domain(), row.versus())
                            : List.of(row)));
        }
        return List.copyOf(estimates);
    }

    @Override
    public List<Crosstab> tables() {
        return tables.get();
    }

    /** Answers questions in each group, or for the whole. A mean over all of a treatment's arms describes nobody. */
    private List<Estimate> list(List<Question> some) {
        String treatment = spec.treatment();
        List<Estimate> estimates = new ArrayList<>();
        for (Question question : some) {
            estimates.addAll(each == null ? answer(question) : answerInEachGroup(question, each));
        }
        estimates.removeIf(estimate -> treatment != null
                && estimate.statistic() != Estimate.Statistic.OTHER
                && !estimate.domain().containsKey(treatment));
        return List.copyOf(estimates);
    }

    /** A question that one wave did not ask has no estimate there. It is refused only if no group can answer it. */
    private List<Estimate> answerInEachGroup(Question question, String column) {
        List<Estimate> all = new ArrayList<>();
        List<BadInputException> unanswered = new ArrayList<>();
        groups.forEach((level, group) -> {
            try {
                group.answer(question).forEach(estimate -> all.add(estimate.within(Map.of(column, level))));
            } catch (BadInputException refusal) {
                if (!refusal.code().equals("missing-value") && !Estimates.isUndefined(refusal)) {
                    throw refusal;
                }
                unanswered.add(refusal);
            }
        });
        if (unanswered.size() == groups.size()) {
            throw unanswered.get(0);
        }
        return all;
    }

    private List<Estimate> answer(Question question) {
        List<Estimate> estimates = ask(question).estimates();
        if (estimates.isEmpty() && !question.ofBanner()) {
            boolean others = question.estimands().stream()
                    .allMatch(estimand ->
                            !estimand.plugin().columns(estimand.parameters()).isEmpty());
            throw new BadInputException(
                    "missing-value",
                    "The outcome " + question.outcome() + (others ? ", or a column that goes with it," : "")
                            + " is missing in every row of " + spec.sample.source() + ".");
        }
        return reference
                .get()
                .map(survey -> withDifferences(survey.attach(estimates, question), survey, question))
                .orElseGet(() -> List.copyOf(estimates));
    }

    private List<Estimate> withDifferences(List<Estimate> estimates, ReferenceEstimates survey, Question question) {
        if (!spec.comparesWithReference()) {
            return estimates;
        }
        Pipeline.partWithoutDerivative(node).ifPresent(step -> {
            throw new BadInputException(
                    "bad-option", "--versus-reference needs the derivative of the " + step + ", which has none.");
        });
        List<Estimate> all = new ArrayList<>(estimates);
        all.addAll(survey.differences(estimates, question, inference.estimates()));
        return all;
    }

    /** Returns a question's estimates over all the node's rows, with their warnings. */
    Estimates.Answer ask(Question question) {
        questions.requireAnswerable(question);
        VarianceMethod variance = spec.variance.plugin();
        if (!spec.isArm && !variance.resamples() && !variance.id().equals("fixed-weights")) {
            Pipeline.partWithoutDerivative(node).ifPresent(step -> {
                throw new BadInputException(
                        "bad-option",
                        "--variance " + variance.id() + " needs the derivative of the " + step + ", which has none.",
                        new Remedy("redo it in replicates", "variance", "bootstrap"));
            });
        }
        return inference.estimates().answer(question);
    }

    /** Returns the reference survey's own estimates, if they stand beside this node's. */
    Optional<ReferenceEstimates> reference() {
        return reference.get();
    }

    /** Returns a list that each group has, with each item marked by the group's name, such as {@code wave=2}. */
    <T> List<T> ofEachGroup(Function<Fit, List<T>> items, BiFunction<T, String, T> marked) {
        List<T> all = new ArrayList<>();
        groups.forEach((level, group) -> items.apply(group).forEach(item -> all.add(marked.apply(item, level))));
        return List.copyOf(all);
    }

    private String nameOf(String level) {
        return ((Split) node).column + "=" + level;
    }

    @Override
    public List<Sensitivity> sensitivities() {
        return sensitivities.get();
    }

    @Override
    public Regression regression(String outcome) {
        if (node instanceof Split split && !groups.isEmpty()) {
            throw new BadInputException(
                    "bad-option",
                    "Each " + split.column + " implies a regression of its own: ask one of groups() for it.");
        }
        Chain chain = node.chains().get(0);
        Solved last = chain.lastSolve();
        if (last == null) {
            throw new BadInputException("nothing-to-calibrate", "Weights that are not calibrated imply no regression.");
        }
        return new FittedRegression(
                last, Outcome.numeric(chain.rows(), outcome), chain.toSourceRows(last.solution.slopes()));
    }

    @Override
    public List<Step> steps() {
        return node.chains().stream()
                .flatMap(chain -> chain.descriptions().stream())
                .toList();
    }

    @Override
    public Optional<Method> method() {
        return node.chains().stream()
                .flatMap(chain -> Stream.ofNullable(chain.spec().method))
                .findFirst();
    }

    @Override
    public WeightSummary summary() {
        return Summaries.weights(node.chains());
    }

    @Override
    public List<Balance> balance() {
        return node.chains().stream().flatMap(chain -> chain.balance().stream()).toList();
    }

    @Override
    public List<GroupBalance> groupBalance() {
        return comparison.get();
    }

    private List<GroupBalance> compareArms() {
        if (spec.treatment() == null) {
            return List.of();
        }
        return each == null
                ? GroupComparison.of(spec, node.rows(), node.weights())
                : ofEachGroup(
                        Fit::groupBalance,
                        (row, level) -> new GroupBalance(
                                nameOf(level) + ": " + row.term(),
                                row.level(),
                                row.treatedBefore(),
                                row.controlsBefore(),
                                row.treatedAfter(),
                                row.controlsAfter(),
                                row.standardizedBefore(),
                                row.standardizedAfter(),
                                row.holdout()));
    }

    @Override
    public List<CapCandidate> capCandidates() {
        return groups.isEmpty() ? node.chains().get(0).caps() : List.of();
    }

    @Override
    public List<String> unselectedTerms() {
        return groups.isEmpty()
                ? node.chains().get(0).unselected().stream().map(Term::label).toList()
                : ofEachGroup(Fit::unselectedTerms, (term, level) -> term + " in " + nameOf(level));
    }

    @Override
    public List<String> selectedTerms() {
        if (!groups.isEmpty()) {
            return ofEachGroup(Fit::selectedTerms, (term, level) -> term + " in " + nameOf(level));
        }
        Solved last = node.chains().get(0).lastSolve();
        return last == null || !spec.selects()
                ? List.of()
                : last.design.formula().terms().stream().map(Term::label).toList();
    }

    @Override
    public OptionalDouble toleranceSd() {
        return spec.wasGiven("tolerance-sd")
                ? node.chains().stream()
                        .flatMap(chain -> chain.solves().stream())
                        .mapToDouble(solved -> solved.design.toleranceSd())
                        .max()
                : OptionalDouble.empty();
    }

    @Override
    public List<TolerancePoint> tolerancePath() {
        return groups.isEmpty() && spec.wasGiven("tolerance-sd")
                ? node.chains().get(0).tolerancePath(Pipeline::means)
                : List.of();
    }

    @Override
    public List<LearnerScore> learnerScores() {
        return groups.isEmpty() && spec.learning != null
                ? node.chains().get(0).data.crossFitting().scores()
                : List.of();
    }

    @Override
    public Optional<double[][]> covariance() {
        return spec.wantsCovariances() ? Optional.of(Covariances.of(inference, each, estimates())) : Optional.empty();
    }

    @Override
    public Optional<ReplicateWeights> replicateWeights() {
        return inference.replicates();
    }

    @Override
    public String varianceDescription() {
        return inference.description();
    }

    @Override
    public double confidence() {
        return spec.confidence();
    }

    @Override
    public List<Notice> warnings() {
        return warnings.get();
    }

    /** A default that the groups resolve differently, as they may the model, is left out. */
    @Override
    public Map<String, List<String>> options() {
        if (each == null) {
            return ResolvedOptions.of(spec);
        }
        Map<String, List<String>> options = new LinkedHashMap<>(ResolvedOptions.of(spec));
        groups.values()
                .forEach(group -> options.entrySet().retainAll(group.options().entrySet()));
        options.put("each", List.of(each));
        return Collections.unmodifiableMap(options);
    }
}
