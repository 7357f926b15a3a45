package org.gec.core.internal.population;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gec.core.internal.formula.Term;
import org.gec.core.internal.formula.Variable;

/** One term's totals, by level. */
final class Margin {
    final Term term;
    final Map<List<String>, Cell> cells = new LinkedHashMap<>();

    /** One level's total, and how far rounding may have moved it. */
    static final class Cell {
        final List<String> labels;
        double value;
        double rounding;

        Cell(List<String> labels) {
            this.labels = labels;
        }

        String label() {
            return String.join(":", labels);
        }
    }

    Margin(Term term) {
        this.term = term;
    }

    void add(List<String> key, List<String> labels, double value, double rounding) {
        Cell cell = cells.get(key);
        if (cell == null) {
            cell = new Cell(labels);
            cells.put(key, cell);
        }
        cell.value += value;
        cell.rounding += rounding;
    }

    /** Returns a new margin of a term that this one refines, with every total multiplied by a factor. */
    Margin project(Term coarser, double factor) {
        Margin projected = new Margin(coarser);
        for (Map.Entry<List<String>, Cell> entry : cells.entrySet()) {
            Cell cell = entry.getValue();
            projected.add(
                    pick(entry.getKey(), coarser),
                    pick(cell.labels, coarser),
                    factor * cell.value,
                    factor * cell.rounding);
        }
        return projected;
    }

    /** Returns the parts of one of this margin's keys that belong to a coarser term, in that term's order. */
    List<String> pick(List<String> parts, Term coarser) {
        if (coarser.factors().equals(term.factors())) {
            return parts;
        }
        List<String> picked = new ArrayList<>();
        for (Variable factor : coarser.factors()) {
            picked.add(parts.get(term.factors().indexOf(factor)));
        }
        return picked;
    }

    /** Returns the sum of all the totals, as a cell. */
    Cell sum() {
        Cell sum = new Cell(List.of());
        for (Cell cell : cells.values()) {
            sum.value += cell.value;
            sum.rounding += cell.rounding;
        }
        return sum;
    }

    void scale(double factor) {
        for (Cell cell : cells.values()) {
            cell.value *= factor;
        }
    }
}
