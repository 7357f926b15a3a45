package org.gec.io.internal.read;

/** Which decimal marks some values could not do without: 1.5 needs a point and 1,5 a comma, but 1,500 neither. */
enum Evidence {
    NONE,
    POINT,
    COMMA,
    BOTH;

    Evidence and(Evidence other) {
        return this == NONE || this == other ? other : other == NONE ? this : BOTH;
    }

    /** Returns the mark that this settles, or {@link DecimalRules#UNKNOWN}. */
    char mark() {
        return this == POINT ? '.' : this == COMMA ? ',' : DecimalRules.UNKNOWN;
    }
}
