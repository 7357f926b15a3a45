package org.gec.api;

import org.jspecify.annotations.Nullable;

/**
 * A parameter that a plugin declares, such as {@code alpha} in {@code renyi:alpha=0.5}.
 *
 * @param name what users type
 * @param description its meaning and range, in a few words
 * @param required whether users must give it
 * @param defaultValue what stands in when they do not, if anything
 */
public record Parameter(
        String name,
        String description,
        boolean required,
        @Nullable String defaultValue) {
    /** Returns a parameter that users must give. */
    public static Parameter required(String name, String description) {
        return new Parameter(name, description, true, null);
    }

    /** Returns a parameter that may be absent. */
    public static Parameter optional(String name, String description) {
        return new Parameter(name, description, false, null);
    }

    /** Returns a parameter with a default. */
    public static Parameter withDefault(String name, String description, String defaultValue) {
        return new Parameter(name, description, false, defaultValue);
    }
}
