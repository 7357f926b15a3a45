package org.gec.core.internal.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.gec.core.BadInputException;
import org.gec.core.internal.specification.Options;
import org.gec.core.internal.specification.Settings;
import org.gec.core.support.Labels;
import org.gec.core.support.Suggestions;

/** The tolerances that the options give, by their target's name in the balance table. */
public final class Tolerances {
    /** No tolerance for any target. */
    public static final Tolerances NONE = new Tolerances(Settings.defaults());

    /** The tolerance of all targets, in standard deviations: 0 if there is none, and NaN for the least that has weights. */
    public final double inDeviations;

    private final Map<String, Double> byKey = new LinkedHashMap<>();
    private final Map<String, String> typed = new LinkedHashMap<>();

    /** Reads them. Those given for one target add up, as each does to the tolerances in the totals. */
    Tolerances(Settings settings) {
        inDeviations = settings.has(Options.TOLERANCE_SD) ? settings.get(Options.TOLERANCE_SD) : 0;
        for (Map.Entry<String, Double> tolerance : settings.all(Options.TOLERANCE)) {
            byKey.merge(key(tolerance.getKey()), tolerance.getValue(), Double::sum);
            typed.put(key(tolerance.getKey()), tolerance.getKey());
        }
    }

    private static String key(String name) {
        return Labels.nameKey(name.replace("`", ""));
    }

    /** Returns a target's tolerance, which is 0 if none was given. */
    public double of(String name) {
        return byKey.isEmpty() ? 0 : byKey.getOrDefault(key(name), 0.0);
    }

    /** Refuses a tolerance for a target that is not among these. */
    public void requireAmong(Supplier<List<String>> targets) {
        List<String> names = typed.isEmpty() ? List.of() : targets.get();
        typed.forEach((key, name) -> {
            if (names.stream().map(Tolerances::key).noneMatch(key::equals)) {
                throw new BadInputException(
                        "unknown-term",
                        Options.TOLERANCE.flag() + " names " + name
                                + ", which is not among the terms that are calibrated."
                                + Suggestions.hint(name, names));
            }
        });
    }
}
