package org.gec.core;

import java.util.List;

/** An option, a file or a plugin is wrong. The command line exits with 2. */
public final class BadInputException extends GecException {
    private static final long serialVersionUID = 1;

    /** Makes one with a stable code, and a message that names the place and the value. */
    public BadInputException(String code, String message, Remedy... remedies) {
        super(code, message, List.of(remedies), null);
    }

    /** Makes one that keeps the underlying failure. */
    public BadInputException(String code, String message, Throwable cause) {
        super(code, message, List.of(), cause);
    }
}
