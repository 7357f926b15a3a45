package org.gec.core;

import java.io.Serializable;

/**
 * A way out of a failure.
 *
 * @param description what it does, such as "merge the empty level with its neighbour"
 * @param option the option to set, without dashes, or empty if no option does it
 * @param value the option's value, unquoted; empty for a switch
 */
public record Remedy(String description, String option, String value) implements Serializable {
    /** Returns a remedy that no option applies. */
    public static Remedy advice(String description) {
        return new Remedy(description, "", "");
    }
}
