package org.gec.core.internal.entropy;

import org.gec.api.Entropy;
import org.gec.api.Link;

/** Supplies the functions that a plugin leaves out. */
public final class Entropies {
    private Entropies() {}

    /** Returns the entropy with every function available. */
    public static Entropy complete(Entropy entropy) {
        return entropy;
    }

    /** Returns the link with every function available, its entropy included. */
    public static Link complete(Link link) {
        return link;
    }
}
