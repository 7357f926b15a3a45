package org.gec.core.internal.weighting;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.gec.core.BadInputException;
import org.gec.core.Remedy;
import org.gec.core.internal.formula.EncodedTerm;
import org.gec.core.internal.formula.Formula;
import org.gec.core.internal.formula.Frame;
import org.gec.core.internal.formula.Term;
import org.gec.core.internal.model.Constraint;
import org.gec.core.internal.model.Design;
import org.gec.core.internal.plan.Tolerances;
import org.gec.core.internal.population.Margin;
import org.gec.core.internal.population.PopulationSize;
import org.gec.core.internal.population.Targets;
import org.gec.core.internal.solver.Block;
import org.gec.core.internal.table.Groups;
import org.jspecify.annotations.Nullable;

/** Turns a formula into the constraints of all the targets that its terms have. */
final class DesignBuilder {
    private final Frame frame;
    private final Targets targets;
    private final @Nullable Groups households;
    private final Tolerances tolerances;

    DesignBuilder(Frame frame, Targets targets, @Nullable Groups households, Tolerances tolerances) {
        this.frame = frame;
        this.targets = targets;
        this.households = households;
        this.tolerances = tolerances;
    }

    /**
     * Returns the design.
     *
     * @param isFinal whether its weights are the final ones, which households share
     */
    Design build(Formula formula, List<EncodedTerm> terms, List<Term> soft, List<Block> derived, boolean isFinal) {
        PopulationSize number = targets.households();
        double[] shares = number == null ? null : Households.shares(Objects.requireNonNull(households));
        List<Constraint> parts = new ArrayList<>();
        // A margin fixes the size too, and with an intercept the numeric columns can be centred.
        boolean intercept = formula.intercept();
        boolean counted = isFinal && number != null && number.isStated();
        long columns = 0;
        long dense = 0;
        int levels = 0;
        for (EncodedTerm encoded : terms) {
            List<Margin> margins = targets.margins(encoded.term());
            for (Margin margin : margins) {
                Constraint part = new Constraint(
                        encoded,
                        margin,
                        margins,
                        margin.perHousehold() ? shares : null,
                        soft.contains(encoded.term()),
                        tolerances.of(margin.name()));
                intercept |= part.needsSize() && !margin.perHousehold();
                counted |= part.needsSize() && margin.perHousehold();
                columns += part.width();
                dense += part.isDense() ? part.width() : 0;
                levels = Math.max(levels, part.countsLevels() && households == null ? part.width() : 0);
                parts.add(part);
            }
        }
        Limits.requireRoom(columns, levels, terms, frame.table());
        Limits.requireMemory(
                (double) Double.BYTES * dense * frame.rows(),
                dense + " shares among those who answered",
                "use --missing drop or level");
        List<Block> sizes = new ArrayList<>();
        if (intercept) {
            sizes.add(Block.intercept(frame.interceptCodes(), size()));
        }
        if (counted && shares != null && number != null) {
            sizes.add(Design.households(shares, number));
        }
        return new Design(formula, terms, frame.rows(), sizes, parts, derived, isFinal ? households : null);
    }

    private double size() {
        if (Double.isNaN(targets.size().value())) {
            throw new BadInputException(
                    "no-population-size",
                    "The intercept needs the population size. Add a row N to the totals, or give --population-size.",
                    Remedy.advice("or start the formula with 0 + to do without an intercept"));
        }
        return targets.size().value();
    }
}
