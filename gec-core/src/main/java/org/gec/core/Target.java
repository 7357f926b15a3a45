package org.gec.core;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gec.core.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * One known figure of the population. {@link Totals.Builder} has a method for each kind.
 *
 * @param variable a column or a term such as {@code I(age^2)}, several joined by colons, or {@code N} or
 *     {@code (Intercept)} for the size, which is a count under any kind; {@code ?} stands for the sample's column that has the levels
 * @param level the level, or levels joined by colons; empty for a numeric variable
 * @param kind what the value is
 * @param value the figure
 * @param rounding half a unit of the value's last printed digit; 0 if it is exact
 * @param tolerance by how much it may be missed, in the value's units; 0 if it must be met
 * @param se its own standard error, in the value's units; 0 if it is known
 * @param perHousehold whether it counts households and not rows
 * @param others the row's cells under other headings, such as its wave, by heading
 * @param source what messages call its file; empty for the name of its {@link Totals}
 * @param row the row to name in messages; 0 for none
 */
public record Target(
        String variable,
        String level,
        Kind kind,
        double value,
        double rounding,
        double tolerance,
        double se,
        boolean perHousehold,
        Map<String, String> others,
        String source,
        int row)
        implements Serializable {
    /** What a value is. */
    public enum Kind {
        /** A count, or the sum of a numeric variable. */
        TOTAL,
        /** A share, or the mean of a numeric variable. */
        PER_UNIT,
        /** The standard deviation of a numeric variable, whose mean is a target too. */
        SD,
        /** The value that half of the weight lies at or below. */
        MEDIAN
    }

    /** Refuses numbers that are not finite, and a negative standard deviation, tolerance or standard error. */
    public Target {
        String name = (variable + " " + level).strip();
        String place = source.isEmpty() || row == 0 ? "The " : source + ", row " + row + ": the ";
        if (!Double.isFinite(value)) {
            throw new BadInputException("bad-value", place + "total of " + name + " is " + value + ".");
        }
        requireSpread(kind == Kind.SD ? value : 0, place + "sd of " + name);
        requireSpread(tolerance, place + "tolerance of " + name);
        requireSpread(se, place + "se of " + name);
        others = others.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(others));
    }

    private static void requireSpread(double value, String what) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new BadInputException("bad-value", what + " must be 0 or more, not " + Numbers.brief(value) + ".");
        }
    }

    /** Returns an exact target that counts rows. */
    public static Target of(String variable, String level, Kind kind, double value) {
        return new Target(variable, level, kind, value, 0, 0, 0, false, Map.of(), "", 0);
    }

    /** Returns this target for another variable and level. */
    public Target withName(String variable, String level) {
        return new Target(variable, level, kind, value, rounding, tolerance, se, perHousehold, others, source, row);
    }

    /** Returns this target with another figure. */
    public Target withValue(Kind kind, double value, double rounding) {
        return new Target(variable, level, kind, value, rounding, tolerance, se, perHousehold, others, source, row);
    }

    /** Returns this target with a tolerance. */
    public Target withTolerance(double tolerance) {
        return new Target(variable, level, kind, value, rounding, tolerance, se, perHousehold, others, source, row);
    }

    /** Returns this target with a standard error. */
    public Target withSe(double se) {
        return new Target(variable, level, kind, value, rounding, tolerance, se, perHousehold, others, source, row);
    }

    /** Returns this target as one of households, or of rows. */
    public Target withPerHousehold(boolean perHousehold) {
        return new Target(variable, level, kind, value, rounding, tolerance, se, perHousehold, others, source, row);
    }

    /** Returns this target with other cells. */
    public Target withOthers(Map<String, String> others) {
        return new Target(variable, level, kind, value, rounding, tolerance, se, perHousehold, others, source, row);
    }

    /** Returns this target with the file and row to name in messages. */
    public Target withPlace(String source, int row) {
        return new Target(variable, level, kind, value, rounding, tolerance, se, perHousehold, others, source, row);
    }

    /** Returns its file and row, for a message. */
    public String place() {
        return source + (row > 0 ? ", row " + row : "");
    }

    // These are written out because the methods that Java generates for a record take milliseconds to link, on every
    // start.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Target that
                && variable.equals(that.variable)
                && components().equals(that.components());
    }

    @Override
    public int hashCode() {
        return components().hashCode();
    }

    private List<Object> components() {
        return List.of(variable, level, kind, value, rounding, tolerance, se, perHousehold, others, source, row);
    }
}
