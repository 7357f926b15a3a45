package org.gec.io.internal.read;

import org.jspecify.annotations.Nullable;

/**
 * Decides how to read a column in which every number with a mark is like 1,234 or 1.234.
 *
 * @param named the mark that the user gave
 * @param elsewhere what the file's other columns show
 */
record DecimalRules(Layout layout, @Nullable Character named, Evidence elsewhere) {
    static final char UNKNOWN = 0;

    /** Returns the decimal mark for numbers that hold the mark {@code seen}, or {@link #UNKNOWN} to refuse them. */
    char assume(char seen) {
        if (layout.text().format() != Format.TEXT) {
            return seen == '.' ? '.' : named == null ? UNKNOWN : named;
        }
        boolean commas = layout.separator() == ',';
        if (named != null) {
            return named;
        }
        return switch (elsewhere) {
            case POINT -> '.';
            case COMMA -> commas && seen == '.' ? UNKNOWN : ',';
            case BOTH -> UNKNOWN;
            case NONE -> commas || (seen == '.' && layout.separator() != ';') ? '.' : UNKNOWN;
        };
    }

    /** Returns whether to tell the user: only custom speaks for what is assumed, or other columns speak against it. */
    boolean isGuess(char seen) {
        if (named != null && layout.text().format() == Format.TEXT) {
            return elsewhere.mark() != UNKNOWN && elsewhere.mark() != named;
        }
        return layout.text().format() == Format.TEXT
                && named == null
                && elsewhere == Evidence.NONE
                && (seen == ',' || layout.separator() != ',');
    }
}
