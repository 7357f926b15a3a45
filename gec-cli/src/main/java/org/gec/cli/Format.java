package org.gec.cli;

import java.util.Locale;

/** A form of the results on standard output. */
enum Format {
    TABLE,
    JSON,
    CSV,
    MARKDOWN,
    LATEX;

    /** Returns the format as users type it. */
    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Looks at the raw arguments, since a failure is JSON even when they cannot be parsed. */
    static boolean asksForJson(String... arguments) {
        String format = "";
        for (int i = 0; i < arguments.length; i++) {
            if (arguments[i].equals("--format") && i + 1 < arguments.length) {
                format = arguments[i + 1];
            } else if (arguments[i].startsWith("--format=")) {
                format = arguments[i].substring("--format=".length());
            }
        }
        return format.equalsIgnoreCase(JSON.word());
    }
}
