package org.gec.core.internal.weighting;

import java.io.Serializable;
import org.gec.api.Entropy;
import org.gec.core.BadInputException;
import org.gec.core.Plugins;
import org.gec.core.internal.solver.WeightRule;
import org.jspecify.annotations.Nullable;

/** An entropy, or a link's, that reaches another machine as its id, with one value to know it by. */
final class SentEntropy implements Serializable {
    private static final long serialVersionUID = 1;

    final String id;
    private final boolean ofLink;
    private final double probe;
    private final transient @Nullable Entropy here;

    SentEntropy(Entropy entropy, String id, boolean ofLink) {
        this.id = id;
        this.ofLink = ofLink;
        here = entropy;
        probe = probe(entropy);
    }

    private static double probe(Entropy entropy) {
        return entropy.dual(WeightRule.inside(entropy.weightDomain(), Math.PI));
    }

    Entropy among(Plugins plugins) {
        if (here != null) {
            return here;
        }
        Entropy found = ofLink ? plugins.link(id).entropy() : plugins.entropy(id);
        if (!(Math.abs(probe(found) - probe) <= 1e-12 * Math.abs(probe))) {
            throw new BadInputException(
                    "executor-differs",
                    "The cluster's " + id + " is not the one that was fitted. Register it, and name it by its id.");
        }
        return found;
    }
}
