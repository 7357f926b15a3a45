package org.gec.core.internal.solver;

import java.util.Arrays;
import java.util.List;
import org.gec.core.internal.table.Vectors;

/** What the totals alone tell of the size of the weights and of each column's Σ|ωx|, before there are any weights. */
final class TypicalSizes {
    /** Totals that disagree by this share are refused before any weights tell how large Σ|ωx| is. */
    static final double GROSS_DISAGREEMENT = 1e-7;

    private final Constraints constraints;
    private final Span span;
    private final List<Basis.StandIn> standIns;
    private final int[] toleranced;

    TypicalSizes(Constraints constraints, Span span, List<Basis.StandIn> standIns, int[] toleranced) {
        this.constraints = constraints;
        this.span = span;
        this.standIns = standIns;
        this.toleranced = toleranced;
    }

    /** Returns the extended matrix's totals. */
    double[] targets() {
        double[] targets = Arrays.copyOf(constraints.targets(), constraints.columns() + standIns.size());
        for (int k = 0; k < standIns.size(); k++) {
            targets[constraints.columns() + k] =
                    standIns.get(k).scale() * standIns.get(k).remainder().total;
        }
        return targets;
    }

    /** Returns the size of an average weight, which sets the scale of everything else. */
    double weight() {
        if (constraints.hasIntercept()) {
            return constraints.size() / span.units();
        }
        double[] targets = targets();
        int[] own = Indices.where(toleranced, column -> column < constraints.columns());
        Cholesky factor = own.length == 0 ? span.factor : span.factor(Indices.join(span.factor.kept(), own));
        double typical = Math.sqrt(Vectors.dot(factor.solveBefore(firstStandIn(), targets), targets) / span.units());
        return typical > 0 ? typical : 1;
    }

    // A stand-in's total may be mostly rounding, and so says nothing of the weights' size.
    private int firstStandIn() {
        int[] kept = Indices.where(span.factor.kept(), column -> column >= constraints.columns());
        return kept.length == 0 ? -1 : kept[0];
    }

    /** Returns a guess at each column's Σ|ωx|. */
    double[] magnitudes() {
        double[] magnitudes = targets();
        double size = weight() * span.units();
        for (int column = 0; column < magnitudes.length; column++) {
            magnitudes[column] = Math.max(Math.abs(magnitudes[column]), size * span.rootMeanSquare(column));
        }
        return magnitudes;
    }

    /** Returns whether the totals of dependent columns disagree by far more than rounding at these magnitudes explains. */
    static boolean isGross(Remainder dependency, double[] magnitudes) {
        return Math.abs(dependency.total)
                > GROSS_DISAGREEMENT * dependency.largestPart(magnitudes)
                        + dependency.printing(magnitudes)
                        + 64 * dependency.noise(magnitudes);
    }
}
