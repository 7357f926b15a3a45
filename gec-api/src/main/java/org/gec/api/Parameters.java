package org.gec.api;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The values that a user gave for a plugin's parameters. The getters throw {@link IllegalArgumentException}, which GEC
 * reports as bad input; a plugin does the same for a value outside its range.
 */
public final class Parameters {
    private final Map<String, String> values;

    private Parameters(Map<String, String> values) {
        this.values = Map.copyOf(values);
    }

    /** Returns the parameters with these values, as typed. A list is comma-separated. */
    public static Parameters of(Map<String, String> values) {
        return new Parameters(values);
    }

    /** Returns whether the parameter has a value. */
    public boolean has(String name) {
        return values.containsKey(name);
    }

    /** Returns the value as typed. */
    public String text(String name) {
        String value = values.get(name);
        if (value == null) {
            throw new IllegalArgumentException(name + " is required");
        }
        return value;
    }

    /** Returns the value as a finite number. */
    public double number(String name) {
        String text = text(name);
        try {
            double value = new BigDecimal(text.strip()).doubleValue();
            if (Double.isFinite(value)) {
                return value;
            }
        } catch (NumberFormatException notANumber) {
            throw new IllegalArgumentException(name + " must be a number, not '" + text + "'", notANumber);
        }
        throw new IllegalArgumentException(name + " is too large: " + text);
    }

    /** Returns the value as a whole number. */
    public int integer(String name) {
        double value = number(name);
        if (value != (int) value) {
            throw new IllegalArgumentException(name + " must be a whole number, not '" + text(name) + "'");
        }
        return (int) value;
    }

    /** Returns the items of a comma-separated value. */
    public List<String> list(String name) {
        return Arrays.stream(text(name).split(",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }
}
