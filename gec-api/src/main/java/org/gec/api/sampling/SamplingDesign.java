package org.gec.api.sampling;

import org.gec.api.Parameters;
import org.gec.api.Plugin;

/** A way to draw samples from a finite population, named by {@code sampling.design} in a study. */
public interface SamplingDesign extends Plugin {
    /**
     * Does, once per study, all the work that depends on the population's size.
     *
     * @param parameters the other keys under {@code sampling}; a nested key is written {@code outer.inner}
     * @throws IllegalArgumentException if the parameters do not suit the population
     */
    Sampler prepare(SamplingFrame frame, Parameters parameters);
}
