package org.gec.core;

import java.util.List;

/** It is proved that no allowed weights meet the totals. The command line exits with 3. */
public final class NoSolutionException extends GecException {
    private static final long serialVersionUID = 1;

    private final List<String> conflict;

    /** Makes one that names the totals at fault. */
    public NoSolutionException(String code, String message, List<String> conflict, List<Remedy> remedies) {
        super(code, message, remedies, null);
        this.conflict = List.copyOf(conflict);
    }

    /** Returns totals that cannot hold together, named as {@code region=north} or {@code income}. */
    public List<String> conflict() {
        return conflict;
    }
}
