package org.gec.core.internal.model;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.gec.core.internal.formula.EncodedTerm;
import org.jspecify.annotations.Nullable;

/** What each row of a table, be it the sample or the population, enters in a measure's columns. */
final class Rows {
    private final Measure.Entries entries;
    private final int @Nullable [] codes;
    private final double @Nullable [] values;
    private final int[] sampleLevels;
    private final boolean[] unanswered;

    /** The sample's number for each level, and what a row of it enters. */
    record Coding(Map<List<String>, Integer> sampleLevels, Measure.Entries entries) implements Serializable {}

    Rows(EncodedTerm own, Coding coding) {
        entries = coding.entries;
        codes = own.codes();
        values = own.values();
        sampleLevels = new int[own.keys().size()];
        unanswered = new boolean[sampleLevels.length];
        for (int level = 0; level < sampleLevels.length; level++) {
            sampleLevels[level] = coding.sampleLevels.getOrDefault(own.keys().get(level), -1);
            unanswered[level] = own.lacks(level);
        }
    }

    private int level(int row) {
        return codes == null ? 0 : codes[row];
    }

    private double value(int row) {
        return values == null ? 1 : values[row];
    }

    boolean answered(int row) {
        return !unanswered[level(row)] && !Double.isNaN(value(row));
    }

    /** Returns the one column in which the row has an entry, or −1. */
    int column(int row) {
        return answered(row) ? entries.column(sampleLevels[level(row)], value(row)) : -1;
    }

    double entry(int row) {
        return entries.entry(value(row));
    }

    /** Returns x′β. */
    double times(double[] coefficients, int row) {
        int column = column(row);
        return column < 0 ? 0 : coefficients[column] * entry(row);
    }

    boolean differ(int row, int other) {
        return answered(row) && answered(other) && (level(row) != level(other) || value(row) != value(other));
    }
}
