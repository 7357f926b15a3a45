package org.gec.testkit;

import net.jqwik.api.Group;
import org.gec.api.Entropy;
import org.gec.api.Link;
import org.gec.api.backend.Backend;
import org.gec.core.Plugins;
import org.junit.jupiter.api.Nested;

/** Every built-in plugin inherits its contract. Each class is both a JUnit and a jqwik group, so must be inner. */
@SuppressWarnings("ClassCanBeStatic")
class BuiltInContractsTest {
    @Nested
    @Group
    class SquaredLoss extends EntropyById {
        SquaredLoss() {
            super("sl");
        }
    }

    @Nested
    @Group
    class KullbackLeibler extends EntropyById {
        KullbackLeibler() {
            super("kl");
        }
    }

    @Nested
    @Group
    class ShiftedKullbackLeibler extends EntropyById {
        ShiftedKullbackLeibler() {
            super("skl");
        }
    }

    @Nested
    @Group
    class EmpiricalLikelihood extends EntropyById {
        EmpiricalLikelihood() {
            super("el");
        }
    }

    @Nested
    @Group
    class Hellinger extends EntropyById {
        Hellinger() {
            super("hd");
        }
    }

    @Nested
    @Group
    class CrossEntropy extends EntropyById {
        CrossEntropy() {
            super("ce");
        }
    }

    @Nested
    @Group
    class RenyiHalf extends EntropyById {
        RenyiHalf() {
            super("renyi:alpha=0.5");
        }
    }

    @Nested
    @Group
    class RenyiTwo extends EntropyById {
        RenyiTwo() {
            super("renyi:alpha=2");
        }
    }

    @Nested
    @Group
    class RenyiThree extends EntropyById {
        RenyiThree() {
            super("renyi:alpha=3");
        }
    }

    @Nested
    @Group
    class RenyiMinusHalf extends EntropyById {
        RenyiMinusHalf() {
            super("renyi:alpha=-0.5");
        }
    }

    @Nested
    @Group
    class RenyiMinusTwo extends EntropyById {
        RenyiMinusTwo() {
            super("renyi:alpha=-2");
        }
    }

    @Nested
    @Group
    class Huber extends EntropyById {
        Huber() {
            super("huber:bound=40");
        }
    }

    @Nested
    @Group
    class PseudoHuber extends EntropyById {
        PseudoHuber() {
            super("pseudo-huber:delta=10");
        }
    }

    @Nested
    @Group
    class BoundedLogit extends EntropyById {
        BoundedLogit() {
            super("bounded-logit:lower=0.3,upper=4");
        }
    }

    @Nested
    @Group
    class Logit extends LinkById {
        Logit() {
            super("logit");
        }
    }

    @Nested
    @Group
    class Log extends LinkById {
        Log() {
            super("log");
        }
    }

    @Nested
    @Group
    class Identity extends LinkById {
        Identity() {
            super("identity");
        }
    }

    @Nested
    @Group
    class PowerHalf extends LinkById {
        PowerHalf() {
            super("power:alpha=0.5");
        }
    }

    @Nested
    @Group
    class PowerMinusTwo extends LinkById {
        PowerMinusTwo() {
            super("power:alpha=-2");
        }
    }

    @Nested
    @Group
    class Probit extends LinkById {
        Probit() {
            super("probit");
        }
    }

    @Nested
    @Group
    class Cloglog extends LinkById {
        Cloglog() {
            super("cloglog");
        }
    }

    @Nested
    @Group
    class Cauchy extends LinkById {
        Cauchy() {
            super("cauchy");
        }
    }

    @Nested
    @Group
    class Java extends BackendById {
        Java() {
            super("java");
        }
    }

    @Nested
    @Group
    class Vector extends BackendById {
        Vector() {
            super("vector");
        }
    }

    @Nested
    @Group
    class Auto extends BackendById {
        Auto() {
            super("auto");
        }
    }

    abstract static class EntropyById extends EntropyContract {
        private final String id;

        EntropyById(String id) {
            this.id = id;
        }

        @Override
        protected Entropy entropy() {
            return Plugins.standard().entropy(id);
        }
    }

    abstract static class LinkById extends LinkContract {
        private final String id;

        LinkById(String id) {
            this.id = id;
        }

        @Override
        protected Link link() {
            return Plugins.standard().link(id);
        }
    }

    abstract static class BackendById extends BackendContract {
        private final String id;

        BackendById(String id) {
            this.id = id;
        }

        @Override
        protected Backend backend() {
            return Plugins.standard().backend(id);
        }
    }
}
