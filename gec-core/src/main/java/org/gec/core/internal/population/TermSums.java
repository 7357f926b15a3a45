package org.gec.core.internal.population;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.gec.core.BadInputException;
import org.gec.core.Target;
import org.gec.core.internal.formula.EncodedTerm;
import org.gec.core.internal.formula.Term;
import org.gec.core.internal.table.Vectors;
import org.gec.core.support.Labels;

/** A term's totals over the rows that have been added. */
final class TermSums {
    private final Margin margin;
    private boolean hasGaps;
    private double answered;
    private int tables;

    /** The totals over one table's rows. */
    static final class Part implements Serializable {
        private static final long serialVersionUID = 1;

        private final List<List<String>> keys = new ArrayList<>();
        private final List<List<String>> labels = new ArrayList<>();
        private final double[] totals;
        private final boolean hasGaps;
        private final double answered;

        Part(Term term, HeldTable rows) {
            EncodedTerm encoded = rows.frame().answered(term);
            hasGaps = encoded.hasGaps();
            double[] counted = hasGaps ? encoded.ofAnswered(rows.weights()) : rows.weights();
            answered = hasGaps ? Vectors.sum(counted) : rows.size();
            totals = encoded.totals(counted);
            for (int level = 0; level < totals.length; level++) {
                if (!encoded.lacks(level)) {
                    totals[keys.size()] = totals[level];
                    keys.add(encoded.keys().get(level));
                    labels.add(encoded.parts().get(level));
                }
            }
        }
    }

    TermSums(Term term) {
        margin = new Margin(term, Target.Kind.TOTAL, false);
        margin.fromTable = true;
    }

    void add(Part part) {
        hasGaps |= part.hasGaps;
        answered += part.answered;
        tables++;
        for (int level = 0; level < part.keys.size(); level++) {
            margin.at(part.keys.get(level), part.labels.get(level)).value += part.totals[level];
        }
    }

    /** Returns the totals, once all rows are in. Rows that are left free count as the others do. */
    Margin finish(PopulationTable table) {
        margin.answered = hasGaps ? answered / table.size() : 1;
        if (margin.answered == 0) {
            throw new BadInputException(
                    "missing-value", "No row of " + table.source() + " has a value for " + margin.term.label() + ".");
        }
        margin.cells.values().forEach(cell -> cell.value /= margin.answered);
        if (tables > 1) {
            TreeMap<List<String>, Margin.Cell> sorted = new TreeMap<>(TermSums::compare);
            sorted.putAll(margin.cells);
            margin.cells.clear();
            margin.cells.putAll(sorted);
        }
        return margin;
    }

    private static int compare(List<String> one, List<String> other) {
        int order = 0;
        for (int part = 0; part < one.size() && order == 0; part++) {
            order = Labels.compareKeys(one.get(part), other.get(part));
        }
        return order;
    }
}
