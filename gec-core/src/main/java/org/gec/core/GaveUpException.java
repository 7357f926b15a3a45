package org.gec.core;

import java.util.List;

/** The solver found neither weights nor a proof that none exist. The command line exits with 4. */
public final class GaveUpException extends GecException {
    private static final long serialVersionUID = 1;

    /** Makes one that says how far the solver came. */
    public GaveUpException(String message, Remedy... remedies) {
        super("gave-up", message, List.of(remedies), null);
    }
}
