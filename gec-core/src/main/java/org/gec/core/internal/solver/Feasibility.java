package org.gec.core.internal.solver;

import java.util.Arrays;

/**
 * Whether any weights in a box meet the totals. Start at weights inside the box and move their totals straight towards
 * the wanted ones: the shortfall is the share of the way that cannot be travelled, and is negative if one could go on.
 *
 * <p>A positive shortfall is proved by multipliers v with T′v above the greatest Σω·x′v in the box (Farkas' lemma),
 * checked against the rows themselves.
 */
public final class Feasibility {
    /** Totals this close to the edge of what is possible are taken to lie on it. */
    static final double EDGE = 1e-10;

    private static final double NEAR_EDGE = 1e-6;
    private static final int MOST_ITERATIONS = 120;

    private double leastShortfall = Double.NEGATIVE_INFINITY;
    private double greatestShortfall = 1;
    private double[] proof = new double[0];
    private double provedTotal;

    private Feasibility() {}

    /** Decides for the workspace's active columns. */
    public static Feasibility of(Workspace workspace, Box box) {
        Feasibility verdict = new Feasibility();
        if (box.emptyRow() >= 0) {
            verdict.leastShortfall = 1;
        } else if (Arrays.stream(box.lower).anyMatch(Double::isInfinite)
                && Arrays.stream(box.upper).anyMatch(Double::isInfinite)) {
            verdict.greatestShortfall = -1;
        } else {
            verdict.narrow(new InteriorPoint(workspace, box), box);
        }
        return verdict;
    }

    private void narrow(InteriorPoint program, Box box) {
        for (int iteration = 0; iteration < MOST_ITERATIONS && !isSettled() && program.step(); iteration++) {
            greatestShortfall = Math.min(greatestShortfall, program.shortfall());
            double[] values = program.rowDuals();
            double shown = (program.dualTotal() - box.support(values)) / program.dualDistance();
            if (program.dualDistance() > 0 && shown > leastShortfall) {
                leastShortfall = shown;
                proof = values.clone();
                provedTotal = program.dualTotal();
            }
        }
    }

    // A nearly best proof, not the first, since the search for the tightest bound steps by it.
    private boolean isSettled() {
        return greatestShortfall < -EDGE
                || (leastShortfall > EDGE && leastShortfall > 0.99 * greatestShortfall)
                || (leastShortfall > -EDGE && greatestShortfall < EDGE);
    }

    /** Returns whether it is proved that no weights in the box, ends included, meet the totals. */
    public boolean isImpossible() {
        return leastShortfall > EDGE;
    }

    /** Returns false if it is proved that no weights strictly inside the box meet the totals. */
    public boolean mayHaveRoom() {
        return leastShortfall <= -EDGE;
    }

    /** Returns whether weights exist, if at all, only within a millionth of the box's edge. */
    public boolean isNearEdge() {
        return leastShortfall > -NEAR_EDGE && greatestShortfall > -NEAR_EDGE;
    }

    /** Returns whether this proof rules out another box too. */
    public boolean rulesOut(Box other) {
        return other.emptyRow() >= 0 || (proof.length > 0 && other.support(proof) <= provedTotal);
    }
}
