package org.gec.simulation.internal.design;

import java.util.List;
import java.util.random.RandomGenerator;
import org.gec.api.Parameter;
import org.gec.api.Parameters;
import org.gec.api.sampling.Sampler;
import org.gec.api.sampling.SamplingDesign;
import org.gec.api.sampling.SamplingFrame;

/** Simple random sampling without replacement: π = n/N. */
public final class SimpleRandom implements SamplingDesign {
    @Override
    public String id() {
        return "srs";
    }

    @Override
    public String description() {
        return "Simple random sampling without replacement";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.required("size", "the number of units"));
    }

    @Override
    public Sampler prepare(SamplingFrame frame, Parameters parameters) {
        return new Prepared(frame.size(), Subsets.count(parameters, "size", frame.size(), "units"));
    }

    private record Prepared(int units, int size) implements Sampler {
        @Override
        public int[] draw(RandomGenerator random) {
            return Subsets.draw(random, units, size);
        }

        @Override
        public double inclusionProbability(int unit) {
            return (double) size / units;
        }
    }
}
