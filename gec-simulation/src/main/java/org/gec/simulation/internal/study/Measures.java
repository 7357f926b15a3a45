package org.gec.simulation.internal.study;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.gec.simulation.Estimand;
import org.gec.simulation.Measure;
import org.gec.simulation.Performance;
import org.gec.simulation.Replicate.Trial;

/**
 * Performance measures. Each is a smooth function of means over the replicates, so its Monte-Carlo standard error comes
 * from the delta method, and assumes no normality.
 */
final class Measures {
    private static final Measure UNKNOWN = new Measure(Double.NaN, Double.NaN);

    // Errors this small are rounding, as in a census or for an outcome that is itself calibrated.
    private static final double ROUNDING = 1e-12;

    private Measures() {}

    static Performance of(String estimator, Estimand estimand, double confidence, List<Trial> all) {
        List<Trial> trials =
                all.stream().filter(trial -> trial.failure() == null).toList();
        int count = trials.size();
        double truth = estimand.truth();
        double slack = ROUNDING * Math.abs(truth);
        Measure bias = mean(trials, trial -> trial.estimate() - truth);
        ToDoubleFunction<Trial> spread = trial -> square(trial.estimate() - truth - bias.value()) * count / (count - 1);
        Measure variance = count < 2 ? UNKNOWN : mean(trials, spread);
        double ratio = mean(trials, trial -> square(trial.se())).value() / variance.value();
        Measure rb = variance.value() > square(slack)
                ? new Measure(
                        ratio - 1,
                        mean(trials, trial -> square(trial.se()) - ratio * spread.applyAsDouble(trial))
                                        .mcse()
                                / variance.value())
                : UNKNOWN;
        double covered = mean(trials, trial -> trial.lower() - slack <= truth && truth <= trial.upper() + slack ? 1 : 0)
                .value();
        return new Performance(
                estimator,
                estimand,
                bias,
                root(variance),
                root(mean(trials, trial -> square(trial.estimate() - truth))),
                rb,
                new Measure(covered, count < 2 ? Double.NaN : Math.sqrt(covered * (1 - covered) / count)),
                mean(trials, trial -> trial.upper() - trial.lower()),
                confidence,
                count,
                all.size() - count);
    }

    private static Measure mean(List<Trial> trials, ToDoubleFunction<Trial> value) {
        double[] values = trials.stream().mapToDouble(value).toArray();
        double sum = 0;
        for (double each : values) {
            sum += each;
        }
        double mean = sum / values.length;
        double squares = 0;
        for (double each : values) {
            squares += square(each - mean);
        }
        return new Measure(
                mean, values.length < 2 ? Double.NaN : Math.sqrt(squares / (values.length - 1) / values.length));
    }

    private static Measure root(Measure squared) {
        double root = Math.sqrt(squared.value());
        return new Measure(root, root == 0 ? squared.mcse() : squared.mcse() / (2 * root));
    }

    private static double square(double value) {
        return value * value;
    }
}
