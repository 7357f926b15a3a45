package org.gec.simulation.internal.study;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.gec.api.sampling.SamplingDesign;
import org.jspecify.annotations.Nullable;

/**
 * A sampling design as a study names it.
 *
 * @param id the design's id
 * @param given the design itself, if no catalogue has it
 * @param parameters the values that the study gives
 */
public record DesignChoice(String id, @Nullable SamplingDesign given, Map<String, String> parameters) {
    /** Keeps its own sorted copy of the parameters. */
    public DesignChoice {
        parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
    }
}
