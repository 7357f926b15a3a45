package org.gec.api.backend;

import org.jspecify.annotations.Nullable;

/** One column per level. A row is 0 in all but the column of its code, where it is 1 or the row's multiplier. */
public final class CodedTerm {
    private final int[] codes;
    private final int levels;
    private final double @Nullable [] multipliers;

    /** Makes a term from codes in [0, levels), with multipliers if it crosses categories with a number. */
    public CodedTerm(int[] codes, int levels, double @Nullable [] multipliers) {
        this.codes = codes;
        this.levels = levels;
        this.multipliers = multipliers;
    }

    /** Returns each row's level. */
    public int[] codes() {
        return codes;
    }

    /** Returns the number of columns. */
    public int levels() {
        return levels;
    }

    /** Returns each row's entry, or null if all are 1. */
    public double @Nullable [] multipliers() {
        return multipliers;
    }
}
