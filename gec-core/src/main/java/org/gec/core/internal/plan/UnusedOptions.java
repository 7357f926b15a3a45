package org.gec.core.internal.plan;

import java.util.ArrayList;
import java.util.List;
import org.gec.core.Notice;
import org.gec.core.internal.formula.Formula;
import org.gec.core.internal.specification.Options;
import org.gec.core.internal.specification.Partner;
import org.gec.core.internal.specification.Settings;
import org.jspecify.annotations.Nullable;

/** Warns of options that have no effect on a plan. */
final class UnusedOptions {
    private UnusedOptions() {}

    /** Returns the warnings of options that lack what they work on, and refuses those that cannot do without it. */
    static List<Notice> withoutPartners(Spec spec) {
        return spec.settings.checkPartners(partner -> has(spec, partner));
    }

    /** Returns whether the data or the plan give what an option needs. {@link Settings} knows what other options give. */
    private static boolean has(Spec spec, Partner partner) {
        return switch (partner) {
            case MODEL -> spec.model != null;
            case REGRESSION -> spec.outcomeModel != null || spec.learning != null || spec.settings.has(Options.REGRESS);
            case ESTIMATE -> !spec.responses.columns().isEmpty();
            case TOTALS -> !spec.totals.targets().isEmpty();
            case POPULATION -> spec.population.table() != null && !spec.population.isReference();
            case REFERENCE -> spec.population.isReference();
            case RESAMPLING -> spec.variance.plugin().resamples();
            case INDEPENDENT_ROWS ->
                (!spec.variance.plugin().resamples() && spec.design.names().isEmpty() && spec.respondent() == null)
                        || spec.takesRowsWithCertainty();
            default -> false;
        };
    }

    /** Returns the warnings of options about outcomes that no model of the plan reads. */
    static List<Notice> ofModels(Spec spec, @Nullable Formula typedModel) {
        List<Notice> notices = new ArrayList<>();
        if (spec.settings.has(Options.KEY_OUTCOMES)
                && !spec.selects()
                && !spec.crossValidatesCap()
                && spec.learning == null) {
            notices.add(new Notice(
                    "option-unused", "--key-outcomes has no effect without --select, --learner or --max-weight cv."));
        }
        if (spec.outcomeModel != null && spec.settings.has(Options.MODEL) && !spec.outcomeModel.equals(typedModel)) {
            notices.add(new Notice(
                    "option-unused",
                    "--model has no effect here, since the learner's --predictors are the outcome model."));
        }
        notices.addAll(SensitivityValues.check(spec.settings, spec.responses.questions()));
        return notices;
    }
}
