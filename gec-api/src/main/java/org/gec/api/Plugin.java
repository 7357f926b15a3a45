package org.gec.api;

import java.util.List;

/**
 * Anything that {@link java.util.ServiceLoader} finds for GEC. An implementation is immutable, safe to call from many
 * threads, and has a public constructor without arguments.
 */
public interface Plugin {
    /** Returns the name that users type: lower-case letters, digits and hyphens, unique among its kind. */
    String id();

    /** Returns other names for the same plugin. */
    default List<String> aliases() {
        return List.of();
    }

    /** Returns one line for {@code gec plugins}. */
    default String description() {
        return "";
    }

    /** Returns the parameters that it takes. GEC refuses any other, and fills in the defaults. */
    default List<Parameter> parameters() {
        return List.of();
    }
}
