package org.gec.core.internal.model;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.gec.core.internal.formula.EncodedTerm;
import org.gec.core.internal.population.Margin;

/** A kind of target. It says what is summed over the rows, how its figures move that sum, and how to report it. */
interface Measure {
    /**
     * What one column must add up to. Where the size is unknown, these are per unit.
     *
     * @param label the column's level
     * @param total the sum that is asked for
     * @param tolerance by how much it may be missed
     * @param rounding how far printing may have moved it
     */
    record Aim(String label, double total, double tolerance, double rounding) {}

    /** What a row enters in the columns. It holds nothing of the sample. */
    interface Entries extends Serializable {
        /** Returns the one column in which a row of this level and value has an entry, or −1. */
        int column(int level, double value);

        /** Returns that entry. */
        double entry(double value);
    }

    /**
     * Returns the kind that a margin's figures are of.
     *
     * @param ofTerm all of the term's margins
     * @param extra what to add to each figure's tolerance, in the units they were given in
     */
    static Measure of(EncodedTerm encoded, Margin margin, List<Margin> ofTerm, double extra) {
        return switch (margin.kind()) {
            case TOTAL, PER_UNIT -> new Sums(encoded, margin, extra);
            case SD -> new StandardDeviation(margin, ofTerm, extra);
            case MEDIAN -> new Median(encoded, margin, extra);
        };
    }

    /** Returns what is summed, as messages and multipliers name it. */
    String summand(String term);

    /** Returns one aim for each column. */
    List<Aim> aims();

    /** Returns what each row enters. */
    Entries entries();

    /**
     * Returns an estimate's change per unit of each level's figure.
     *
     * @param perTotal its change per unit of each column's total
     * @param gain how much of a change in a total reaches the constraint
     * @param parts each row's weight in this target
     */
    Map<List<String>, Double> slopes(double[] perTotal, double gain, Supplier<double[]> parts);

    /** Returns what to add to the figures' tolerance, in their units, for each sum to gain this much; NaN if unknown. */
    double toleranceFor(double miss);

    /**
     * Returns its rows of the balance table.
     *
     * @param columns how well each column's total is met
     * @param whole the number of rows or households that the totals are over
     * @param parts each row's weight in this target: with equal weights, before and after the calibration
     */
    List<BalanceRow> balance(List<BalanceRow> columns, double whole, Supplier<List<double[]>> parts);
}
