package org.gec.core.internal.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.gec.core.BadInputException;
import org.gec.core.Column;
import org.gec.core.Table;
import org.gec.core.internal.expression.Constants;
import org.gec.core.internal.expression.ExpressionParser;
import org.gec.core.internal.expression.Node;
import org.gec.core.internal.table.Cells;
import org.gec.core.internal.table.ColumnData;
import org.gec.core.support.NameRanges;
import org.jspecify.annotations.Nullable;

/**
 * A sample's columns as formulas see them. A derived variable, such as {@code log(x)}, becomes a column of that name
 * when a formula first has it, so the rest of the core knows only columns. For one thread.
 */
public final class Scope {
    private Table table;
    private final Map<String, Derivation> derived = new LinkedHashMap<>();
    private final List<Derivation> listed = new ArrayList<>();
    private final Set<String> logical = new HashSet<>();
    private final Map<String, Boolean> declared = new HashMap<>();

    /** Makes one that has derived nothing yet. */
    public Scope(Table sample) {
        table = sample;
    }

    /** Returns the sample with the columns that have been derived. */
    public Table table() {
        return table;
    }

    /** Returns what has been derived, for other tables to follow. */
    public List<Derivation> derivations() {
        return List.copyOf(new LinkedHashSet<>(derived.values()));
    }

    /** Says whether a column of numbers, or of TRUE and FALSE, is categorical. To be so wins. */
    public void declare(String heading, boolean categorical) {
        declared.merge(heading, categorical, Boolean::logicalOr);
    }

    /** Returns whether a column was declared to be categorical. */
    public boolean isDeclaredCategorical(String heading) {
        return declared.getOrDefault(heading, false);
    }

    /**
     * Reads a formula, with each variable under its heading. One that the sample lacks is left as typed.
     *
     * @param option the flag to name in messages
     * @param dot what a full stop stands for
     */
    public Formula parse(String text, String option, Supplier<List<Term>> dot) {
        // A range such as x1..x90 stands for the sum of its names, unless some column is named with two dots.
        boolean ranges = text.contains("..")
                && table.columns().stream().noneMatch(column -> column.name().contains(".."));
        return new FormulaParser(ranges ? NameRanges.inFormula(text) : text, option, dot, this).parse();
    }

    /** Returns a variable under its heading, and categorical if its column is. */
    public Variable resolve(Variable typed) {
        Column found = table.find(typed.name()).orElse(null);
        if (found == null) {
            return typed;
        }
        ColumnData column = ColumnData.of(found);
        // Numbers with a few unreadable cells are taken as numbers, so that those cells are refused by name.
        boolean text = !column.isNumeric() && column.numberProblem() == null;
        boolean categorical = declared.getOrDefault(column.name(), logical.contains(column.name()));
        return new Variable(column.name(), typed.categorical() || text || categorical, typed.wrapped());
    }

    /** Derives a call that the totals name, unless the sample lacks its inputs. Its knots then serve the formulas. */
    public @Nullable Derivation deriveListed(Node.Call call) {
        if (Derivation.inputs(call, table).stream()
                .anyMatch(name -> table.find(name).isEmpty())) {
            return null;
        }
        Derivation derivation = derive(call);
        listed.add(derivation);
        return derivation;
    }

    /** Returns the columns that a call stands for. Columns that already have their very names are taken as they are. */
    List<String> columnsOf(Node.Call call) {
        List<String> headings = table.columns().stream().map(Column::name).toList();
        for (List<String> names : List.of(List.of(call.text()), Derivation.columnNames(call, call.text()))) {
            if (!derived.containsKey(call.text()) && headings.containsAll(names)) {
                return names;
            }
        }
        return derive(call).columnNames();
    }

    private Derivation derive(Node.Call typed) {
        Cells.requireColumns(table, Derivation.inputs(typed, table));
        Node.Call call = (Node.Call) typed.renamed(this::heading);
        Derivation known = derived.get(call.text());
        if (known == null) {
            known = locating(call, () -> add(call));
            derived.put(call.text(), known);
        }
        return known;
    }

    /** Returns the heading that a name in an expression stands for, or the name of a constant. */
    private String heading(String name) {
        String heading = table.find(name).map(Column::name).orElse(name);
        if (!heading.equals(name) && List.of("T", "F", "NA").contains(name)) {
            throw new BadInputException(
                    "bad-formula",
                    name + " could be R's constant or the column " + heading + ". Write "
                            + (name.equals("NA") ? "NA_real_" : name.equals("T") ? "TRUE" : "FALSE") + " or " + heading
                            + ".");
        }
        return heading;
    }

    /**
     * Derives those of an option's columns that are terms, such as {@code cut(age, c(0, 40, Inf))}. Each becomes a column
     * under the name as it was typed.
     */
    public void deriveColumns(List<String> names, String option) {
        for (String typed : names) {
            ExpressionParser.Found found =
                    table.find(typed).isPresent() || !typed.endsWith(")") ? null : Calls.opening(typed);
            if (found == null && table.find(typed).isEmpty() && typed.matches("[\\w.]+\\(.*\\)")) {
                // This refuses it with the place of the mistake.
                parse(typed, option, List::of);
            }
            if (found != null && found.end() == typed.length()) {
                Derivation own = derive(found.call());
                if (own.columnNames().size() > 1) {
                    throw new BadInputException(
                            "bad-formula", option + " needs one column, and " + typed + " is several.");
                }
                if (table.find(typed).isEmpty()) {
                    table = table.with(table.column(own.name()).renamed(typed));
                    derived.put(typed, own.named(typed));
                }
            }
        }
    }

    /**
     * Returns the columns whose totals serve for a derived variable that has none of its own: x for {@code relevel(x,
     * "a")}, which only reorders its levels, and a and b for {@code interaction(a, b)}. Otherwise it returns the variable.
     */
    List<String> weightedAs(String name) {
        Derivation derivation = derived.get(name);
        if (derivation == null || declared.containsKey(name) || !keepsLevels(derivation.fixed())) {
            return List.of(name);
        }
        List<String> inputs = derivation.inputs();
        boolean losesRows = inputs.size() == 1 && missing(name) != missing(inputs.get(0));
        return !inputs.isEmpty() && !losesRows && inputs.stream().allMatch(this::isDeclaredCategorical)
                ? inputs
                : List.of(name);
    }

    private int missing(String name) {
        return ColumnData.of(table.column(name)).categories().missing();
    }

    private static boolean keepsLevels(Node node) {
        if (node instanceof Node.Call call && call.function().matches("(as\\.)?factor|relevel|interaction")) {
            boolean relabels =
                    call.function().equals("factor") && call.arguments().size() > 2;
            return !relabels
                    && call.arguments().stream()
                            .allMatch(
                                    each -> each.columns().stream().allMatch(Constants::isNamed) || keepsLevels(each));
        }
        return node instanceof Node.Name;
    }

    private Derivation add(Node.Call call) {
        Derivation own = Derivation.of(call, table);
        for (Derivation other : listed) {
            // Totals that were summed with another sample's knots serve, unless the formula gives its own.
            boolean open = own.isLearnt()
                    && !other.isLearnt()
                    && call.arguments().size() == 2 - (call.function().equals("scale") ? 1 : 0)
                    && !call.names().contains("knots")
                    && !call.function().equals("cut");
            if (open
                    ? own.isLike(other)
                    : own.fixed().text().equals(other.fixed().text())) {
                return other;
            }
        }
        table = own.addTo(table);
        if (own.isLogical()) {
            logical.add(own.name());
        }
        return own.following(table);
    }

    private static Derivation locating(Node.Call call, Supplier<Derivation> step) {
        try {
            return step.get();
        } catch (BadInputException problem) {
            if (!problem.code().equals("bad-expression")) {
                throw problem;
            }
            throw new BadInputException("bad-formula", "In " + call.text() + ": " + problem.getMessage(), problem);
        }
    }
}
