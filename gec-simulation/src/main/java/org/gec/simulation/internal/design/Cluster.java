package org.gec.simulation.internal.design;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.gec.api.Parameter;
import org.gec.api.Parameters;
import org.gec.api.sampling.Sampler;
import org.gec.api.sampling.SamplingDesign;
import org.gec.api.sampling.SamplingFrame;

/** One-stage cluster sampling: m of the M clusters, with all their units, so that π = m/M. */
public final class Cluster implements SamplingDesign {
    @Override
    public String id() {
        return "cluster";
    }

    @Override
    public String description() {
        return "Whole clusters, by simple random sampling";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.required("cluster", "the column that names each unit's cluster"),
                Parameter.required("size", "the number of clusters"));
    }

    @Override
    public Sampler prepare(SamplingFrame frame, Parameters parameters) {
        String column = parameters.text("cluster");
        List<int[]> clusters = List.copyOf(frame.groups(List.of(column)).values());
        return new Prepared(column, clusters, Subsets.count(parameters, "size", clusters.size(), "clusters"));
    }

    private record Prepared(String column, List<int[]> clusters, int size) implements Sampler {
        @Override
        public int[] draw(RandomGenerator random) {
            return Arrays.stream(Subsets.draw(random, clusters.size(), size))
                    .flatMap(cluster -> Arrays.stream(clusters.get(cluster)))
                    .toArray();
        }

        @Override
        public double inclusionProbability(int unit) {
            return (double) size / clusters.size();
        }

        @Override
        public Optional<String> cluster() {
            return Optional.of(column);
        }
    }
}
