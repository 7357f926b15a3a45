package org.gec.core.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gec.core.internal.specification.Key;
import org.gec.core.internal.specification.Options;
import org.gec.core.internal.specification.Settings;

/** The options as a result records them, so that the run can be repeated even if a default changes. */
public final class ResolvedOptions {
    private ResolvedOptions() {}

    /** Returns a plan's options with the defaults that took effect. */
    public static Map<String, List<String>> of(Spec spec) {
        Settings settings = spec.settings;
        Settings resolved = settings.with(Options.VARIANCE, SampleReplicates.varianceOf(settings));
        List<Key<?>> defaults = new ArrayList<>(
                List.of(Options.VARIANCE, Options.CONFIDENCE, Options.MISSING, Options.SEED, Options.BACKEND));
        if (spec.model != null) {
            resolved = settings.has(Options.MODEL) ? resolved : resolved.with(Options.MODEL, spec.model.toString());
            defaults.add(Options.ENTROPY);
        }
        resolved = spec.method == null ? resolved : resolved.with(Options.METHOD, Options.word(spec.method));
        defaults.addAll(spec.propensities.isEmpty() ? List.of() : List.of(Options.LINK));
        defaults.addAll(spec.soft.isEmpty() ? List.of() : List.of(Options.SOFT_PENALTY));
        if (spec.learning != null) {
            resolved = resolved.has(Options.PREDICTORS)
                    ? resolved
                    : resolved.with(
                            Options.PREDICTORS, spec.learning.predictors().toString());
            defaults.add(Options.FOLDS);
        }
        defaults.addAll(spec.population.isReference() ? List.of(Options.REFERENCE_VARIANCE) : List.of());
        if (spec.responses.treatment != null) {
            resolved = resolved.with(Options.TREATMENT, spec.responses.treatment);
            defaults.add(Options.EFFECT);
        }
        for (Key<?> option : defaults) {
            resolved = resolved.has(option) ? resolved : resolved.with(option, option.defaultValue());
        }
        return resolved.given();
    }
}
