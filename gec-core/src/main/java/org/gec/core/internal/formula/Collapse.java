package org.gec.core.internal.formula;

import java.io.Serializable;
import java.util.List;
import org.gec.core.BadInputException;
import org.gec.core.support.NameList;

/** Levels of one variable to merge, typed as {@code region=north,east}. */
public record Collapse(String variable, List<String> levels) implements Serializable {
    /** Reads {@code variable=level,level}. */
    public static Collapse parse(String text) {
        List<String> sides = NameList.splitOutsideBackticks(text, '=');
        List<String> levels = sides.size() < 2
                ? List.of()
                : NameList.split(text.substring(sides.get(0).length() + 1));
        if (sides.get(0).isBlank() || levels.size() < 2) {
            throw new BadInputException(
                    "bad-option",
                    "--collapse takes a variable and two or more of its levels, as in region=north,east, not '" + text
                            + "'.");
        }
        return new Collapse(NameList.unquote(sides.get(0)), levels);
    }

    /** Returns the merged level's label. */
    public String label() {
        return String.join("+", levels);
    }

    @Override
    public String toString() {
        return (variable.contains("=") ? "`" + variable + "`" : variable) + "=" + NameList.join(levels);
    }
}
