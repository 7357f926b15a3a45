package org.gec.io.internal.read;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.gec.core.Remedy;
import org.gec.core.support.Labels;
import org.jspecify.annotations.Nullable;

/** The spellings of a missing value. Among text, only those that no one would choose for a level count. */
final class MissingValues implements Serializable {
    private static final long serialVersionUID = 1;

    // Case matters: Na is an element and Nan a province.
    private static final Set<String> ANYWHERE = Set.of(
            "", "NA", "N/A", "n/a", "N.A.", "n.a.", "#N/A", "#NULL!", "<NA>", "NaN", "nan", "NULL", "null", "\\N", ".");
    private static final Set<String> AMONG_NUMBERS = Set.of(
            "na", "n/a", "n.a.", "nan", "null", "none", "missing", "-", "--", "–", "—", "?", "..", "...", "…", ":");

    private final List<String> listed;
    private final @Nullable Set<String> given;

    /** Makes the usual rules or, if spellings are given, the rules for those. */
    MissingValues(@Nullable List<String> spellings) {
        listed = spellings == null ? List.of("NA") : List.copyOf(spellings);
        given = spellings == null
                ? null
                : spellings.stream().map(Labels::levelKey).collect(Collectors.toSet());
    }

    static boolean isUsual(String cell) {
        return ANYWHERE.contains(cell);
    }

    /** Returns whether a spelling that is missing among numbers might have been meant as an answer. */
    static boolean couldBeLevel(String cell) {
        return cell.equalsIgnoreCase("none") || cell.equals("-") || cell.equals("–");
    }

    /** Returns whether a cell is missing in any column. */
    boolean anywhere(String cell) {
        return given == null ? isUsual(cell) : cell.isEmpty() || given.contains(Labels.levelKey(cell));
    }

    /** Returns whether a cell is missing in a column that otherwise holds only numbers. */
    boolean amongNumbers(String cell) {
        if (anywhere(cell) || isUsual(cell)) {
            return true;
        }
        // Stata and SAS have .a to .z for kinds of missing value.
        boolean lettered = cell.length() == 2 && cell.charAt(0) == '.' && Character.isLetter(cell.charAt(1));
        return given == null && (lettered || AMONG_NUMBERS.contains(cell.toLowerCase(Locale.ROOT)));
    }

    /** Returns the remedy that adds a spelling. The option replaces the list, so the value repeats what it must keep. */
    Remedy adding(String spelling) {
        return new Remedy("read it as a missing value", "missing-values", String.join(",", listed) + "," + spelling);
    }

    /** Puts NaN in place of the {@link #codes}, and returns the same array. */
    double[] blank(double[] values) {
        for (double code : codes()) {
            Arrays.setAll(values, row -> values[row] == code ? Double.NaN : values[row]);
        }
        return values;
    }

    /** Returns the numbers, such as −99, that stand for a missing value. */
    double[] codes() {
        return given == null
                ? new double[0]
                : given.stream()
                        .mapToDouble(Labels::toNumber)
                        .filter(Double::isFinite)
                        .toArray();
    }
}
