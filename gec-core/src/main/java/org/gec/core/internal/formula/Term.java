package org.gec.core.internal.formula;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A product of variables: one column for each combination of the categorical ones' levels. */
public final class Term implements Serializable {
    private static final long serialVersionUID = 1;

    private final List<Variable> variables;
    private final Set<Variable> unordered;
    private final int hash;
    private final List<Variable> factors = new ArrayList<>(1);
    private final List<Variable> numerics = new ArrayList<>(1);

    /** Makes the product of these variables, each taken once. */
    public Term(Collection<Variable> variables) {
        unordered = variables.size() == 1 ? Set.of(variables.iterator().next()) : new LinkedHashSet<>(variables);
        this.variables = List.copyOf(unordered);
        hash = this.variables.hashCode();
        for (Variable variable : this.variables) {
            (variable.categorical() ? factors : numerics).add(variable);
        }
    }

    /** Returns the variables, as ordered in the formula. */
    public List<Variable> variables() {
        return variables;
    }

    /** Returns the variables as a key that ignores their order. Do not change it. */
    public Set<Variable> unordered() {
        return unordered;
    }

    /** Returns the categorical variables. */
    public List<Variable> factors() {
        return factors;
    }

    /** Returns the numeric variables. */
    public List<Variable> numerics() {
        return numerics;
    }

    /** Returns whether its totals are counts, which add up to the population size. */
    public boolean isCount() {
        return numerics.isEmpty();
    }

    /** Returns whether the other term has the same variables, in any order. */
    public boolean sameAs(Term other) {
        return unordered.equals(other.unordered);
    }

    /** Returns whether the other term's columns are sums of this one's. */
    public boolean refines(Term other) {
        return numerics.size() == other.numerics.size() && unordered.containsAll(other.variables);
    }

    /** Returns its name in results, such as {@code region:sex}. */
    public String label() {
        if (variables.size() == 1) {
            return variables.get(0).name();
        }
        StringJoiner label = new StringJoiner(":");
        variables.forEach(variable -> label.add(variable.name()));
        return label.toString();
    }

    /** Returns it as a formula would spell it. */
    public String spelling() {
        StringJoiner spelling = new StringJoiner(":");
        variables.forEach(variable -> spelling.add(variable.spelling()));
        return spelling.toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Term that && hash == that.hash && variables.equals(that.variables);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
