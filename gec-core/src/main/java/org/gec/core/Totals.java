package org.gec.core;

import java.util.ArrayList;
import java.util.List;

/** Known population totals, matched to a sample's columns and levels by name. Immutable. */
public final class Totals {
    /**
     * One known total.
     *
     * @param variable a column, columns joined by colons, or {@code N} or {@code (Intercept)} for the population size
     * @param level the level, or levels joined by colons; empty for a numeric variable
     * @param value the total, or the share or mean if the totals are per unit
     * @param rounding half a unit of the value's last printed digit; 0 if it is exact
     * @param row the row to name in messages; 0 for none
     */
    public record Entry(String variable, String level, double value, double rounding, int row) {}

    private final List<Entry> entries;
    private final boolean perUnit;
    private final String source;

    private Totals(Builder builder) {
        entries = List.copyOf(builder.entries);
        perUnit = builder.perUnit;
        source = builder.source;
    }

    /** Returns an empty builder. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the totals, in the order given. */
    public List<Entry> entries() {
        return entries;
    }

    /** Returns whether the values, N aside, are shares and means. */
    public boolean perUnit() {
        return perUnit;
    }

    /** Returns what messages call these totals. */
    public String source() {
        return source;
    }

    /** Collects totals. Not for use by several threads at once. */
    public static final class Builder {
        private final List<Entry> entries = new ArrayList<>();
        private boolean perUnit;
        private String source = "the totals";

        private Builder() {}

        /** Adds the population size N, which may be left out when a complete margin gives it. */
        public Builder size(double size) {
            return total("(Intercept)", size);
        }

        /** Adds the total of a numeric variable. */
        public Builder total(String variable, double total) {
            return total(variable, "", total);
        }

        /** Adds the total of a level, as in {@code ("sex", "F", 520)} or {@code ("region:sex", "north:F", 91)}. */
        public Builder total(String variable, String level, double total) {
            return add(new Entry(variable, level, total, 0, 0));
        }

        /** Adds a total with its rounding and its row in a file. */
        public Builder add(Entry entry) {
            if (!Double.isFinite(entry.value())) {
                throw new BadInputException(
                        "bad-value",
                        "The total of " + (entry.variable() + " " + entry.level()).strip() + " is " + entry.value()
                                + ".");
            }
            entries.add(entry);
            return this;
        }

        /** Declares that the values, N aside, are shares and means. */
        public Builder perUnit() {
            perUnit = true;
            return this;
        }

        /** Sets the name, such as their file's, that messages should call these totals. */
        public Builder named(String name) {
            source = name;
            return this;
        }

        /** Returns the totals. */
        public Totals build() {
            return new Totals(this);
        }
    }
}
