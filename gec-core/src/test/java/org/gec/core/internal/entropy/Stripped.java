package org.gec.core.internal.entropy;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.gec.api.Entropy;
import org.gec.api.Interval;
import org.gec.api.Link;

/** Built-in plugins with all but a minimum taken away. */
final class Stripped {
    private Stripped() {}

    static List<String> entropies() {
        return List.of(
                "sl",
                "kl",
                "skl",
                "el",
                "hd",
                "ce",
                "renyi:alpha=0.5",
                "renyi:alpha=2",
                "renyi:alpha=-0.5",
                "renyi:alpha=-2",
                "renyi:alpha=0.3",
                "huber:bound=50",
                "huber:bound=1e6",
                "pseudo-huber:delta=30",
                "pseudo-huber:delta=1e4",
                "bounded-logit:lower=0.3,upper=4",
                "bounded-logit:lower=-2,upper=500",
                "bounded-logit:lower=0,upper=1e6",
                "logit",
                "log",
                "identity",
                "power:alpha=0.5",
                "power:alpha=-3",
                "probit",
                "cloglog",
                "cauchy");
    }

    static Entropy toValue(Entropy full) {
        return new Entropy() {
            @Override
            public String id() {
                return "value-only";
            }

            @Override
            public Interval weightDomain() {
                return full.weightDomain();
            }

            @Override
            public double value(double weight) {
                assertTrue(full.weightDomain().contains(weight), () -> "G was called at " + weight);
                return full.value(weight);
            }
        };
    }

    static Entropy toWeight(DoubleUnaryOperator weight) {
        return new Entropy() {
            @Override
            public String id() {
                return "weight-only";
            }

            @Override
            public double weight(double dual) {
                return weight.applyAsDouble(dual);
            }
        };
    }

    static Link toProbability(DoubleUnaryOperator probability, Interval domain) {
        return new Link() {
            @Override
            public String id() {
                return "probability-only";
            }

            @Override
            public Interval domain() {
                return domain;
            }

            @Override
            public double probability(double predictor) {
                return probability.applyAsDouble(predictor);
            }
        };
    }
}
