package org.gec.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Why there is no result: a stable code, what was expected and found, and what the user could do about it. */
public abstract sealed class GecException extends RuntimeException
        permits BadInputException, NoSolutionException, GaveUpException {
    private static final long serialVersionUID = 1;

    private final String code;
    private final List<Remedy> remedies;

    GecException(String code, String message, List<Remedy> remedies, @Nullable Throwable cause) {
        super(message, cause);
        this.code = code;
        this.remedies = List.copyOf(remedies);
    }

    /** Returns the kind of failure, such as {@code unknown-column}. Codes are kept from release to release. */
    public String code() {
        return code;
    }

    /** Returns the ways out, best first. None was applied. */
    public List<Remedy> remedies() {
        return remedies;
    }
}
