package org.gec.core.internal.fit;

import org.gec.core.Calibration;
import org.gec.core.Table;
import org.gec.core.internal.options.Settings;
import org.gec.core.internal.population.PopulationData;

/** From a sample and a population to a calibration. */
public final class Pipeline {
    public Pipeline(Table sample, PopulationData population) {}

    @SuppressWarnings("DoNotCallSuggester")
    public Calibration fit(Settings settings) {
        throw new UnsupportedOperationException("the solver is not written yet");
    }

    public void check(Settings settings) {}
}
