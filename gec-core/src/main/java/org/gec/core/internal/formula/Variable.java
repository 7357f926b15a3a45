package org.gec.core.internal.formula;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A column as a formula uses it.
 *
 * @param name the column's heading
 * @param categorical whether its values are levels
 * @param wrapped whether it was written as {@code factor(name)}
 */
public record Variable(String name, boolean categorical, boolean wrapped) implements Serializable {
    /** Returns it as a formula would spell it. */
    public String spelling() {
        boolean plain = !name.isEmpty()
                && !Character.isDigit(name.charAt(0))
                && !name.equals(".")
                && name.chars().allMatch(FormulaParser::isNamePart);
        String quoted = plain || (Calls.isDerived(name) && !(wrapped && !name.endsWith(")"))) ? name : "`" + name + "`";
        return wrapped ? "factor(" + quoted + ")" : quoted;
    }

    // Written out, since a record's own are linked on first use, which a cold start pays for.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Variable that && name.equals(that.name) && categorical == that.categorical;
    }

    @Override
    public int hashCode() {
        return 2 * name.hashCode() + (categorical ? 1 : 0);
    }
}
