package org.gec.bench;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gec.core.Calibrator;
import org.gec.simulation.Estimator;
import org.gec.simulation.Simulation;
import org.gec.simulation.Study;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One replicate of a study: a draw of 2,000, step one, and three second steps. Its cost should not grow with N. */
public class Replicate extends Timed {
    @Param({"100000", "1000000"})
    public int populationSize;

    private @Nullable Simulation simulation;
    private int number;

    @Setup
    public void prepare() {
        Study study = Study.of(Workload.named("survey@" + populationSize).sample())
                .outcomes("y")
                .sampling("srs", Map.of("size", "2000"));
        Calibrator twoSteps =
                Calibrator.of("f0 + f1 + x0 + x1 + x2 + x3 + x4 + x5 + x6 + x7").propensity("f0 + f1");
        for (String entropy : List.of("el", "hd", "sl")) {
            study = study.estimator(Estimator.of(entropy, twoSteps.entropy(entropy)));
        }
        simulation = study.prepare();
    }

    @Benchmark
    public Object run() {
        Simulation prepared = Objects.requireNonNull(simulation);
        number = number % prepared.replicates() + 1;
        return prepared.replicate(number);
    }
}
