package org.gec.core.internal.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.gec.api.Entropy;
import org.gec.core.BadInputException;
import org.gec.core.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PluginIdsTest {
    private final Plugins plugins = Plugins.standard();

    @Test
    void oneInstanceServesEverySpellingOfASpec() {
        assertSame(plugins.entropy("kl"), plugins.entropy(" Raking "));
        assertSame(
                plugins.entropy("bounded-logit:lower=0.5,upper=3"),
                plugins.entropy("Bounded-Logit: upper = 3, LOWER=0.5"));
        assertSame(plugins.link("probit").entropy(), plugins.entropy("probit"));
        assertEquals(9, plugins.entropy("renyi:alpha=0.5").weight(3));
        assertEquals(3, plugins.entropy("renyi:alpha=2").weight(9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "helinger | unknown-plugin | Did you mean hellinger?",
                "probt | unknown-plugin | Did you mean probit?",
                "zzzzzz | unknown-plugin | The choices are sl, kl,",
                "renyi | bad-parameter | alpha is required. Write it as renyi:alpha=VALUE",
                "renyi:0.5 | bad-parameter | '0.5' needs a parameter's name",
                "renyi:alfa=1 | bad-parameter | did you mean alpha?",
                "renyi:alpha=0,5 | bad-parameter | must be a number, not '0,5'",
                "renyi:alpha=NaN | bad-parameter | must be a number",
                "renyi:alpha=1,alpha=2 | bad-parameter | given twice",
                "renyi:alpha=-1 | bad-parameter | the entropy el",
                "power:alpha=0 | bad-parameter | log and identity",
                "huber:bound=0 | bad-parameter | above 0, not 0",
                "bounded-logit:lower=1,upper=2 | bad-parameter | below 1",
                "kl:alpha=2 | bad-parameter | takes no parameters"
            })
    void explainsABadEntropy(String id, String code, String words) {
        BadInputException error = assertThrows(BadInputException.class, () -> plugins.entropy(id));
        assertEquals(code, error.code());
        assertTrue(error.getMessage().contains(words), error::getMessage);
    }

    @Test
    void anEntropyIsNoLink() {
        String message =
                assertThrows(BadInputException.class, () -> plugins.link("el")).getMessage();
        assertTrue(message.contains("That is an entropy. The choices are logit,"), message);
    }

    @ParameterizedTest
    @CsvSource({
        "sl, 3, 4.5",
        "kl, 1, 0",
        "skl, 2, -1",
        "el, 1, 0",
        "hd, 9, 4",
        "renyi:alpha=2, 3, 9",
        "renyi:alpha=-2, 4, 0.125",
        "huber:bound=5, -4, 8",
        "ce, 2, -1.3862943611198906",
        "pseudo-huber:delta=3, 4, 15",
        "'bounded-logit:lower=0.3,upper=4', 1, 0"
    })
    void eachIdNamesItsEntropy(String id, double weight, double value) {
        assertEquals(value, plugins.entropy(id).value(weight), 1e-14);
    }

    @Test
    void boundedLogitStartsLikeTheOtherDistances() {
        Entropy logit = plugins.entropy("bounded-logit:lower=0.3,upper=4");
        assertEquals(0, logit.dual(1), 1e-15);
        assertEquals(1, logit.weightSlope(0), 1e-15);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 3, -0.5, -2})
    void thePowerLinkHasRenyisWeights(double alpha) {
        Entropy renyi = plugins.entropy("renyi:alpha=" + alpha);
        Entropy power = plugins.entropy("power:alpha=" + alpha);
        assertEquals(renyi.dualDomain(), power.dualDomain());
        for (double dual : new double[] {-3, -0.2, 0.4, 7}) {
            if (renyi.dualDomain().contains(dual)) {
                assertEquals(renyi.weight(dual), power.weight(dual), 1e-13 * renyi.weight(dual));
            }
        }
    }
}
