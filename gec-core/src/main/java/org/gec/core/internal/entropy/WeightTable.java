package org.gec.core.internal.entropy;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.gec.api.Interval;
import org.jspecify.annotations.Nullable;

/**
 * ρ′ and ρ″ as piecewise polynomials, so that a derived entropy costs the solver about as much as a closed form.
 *
 * <p>The cells are read off the bits of |ν| + 4: 1/32 wide near 0, and wider in proportion further out. A cell is
 * fitted when first used, checked between its nodes, and split if it misses the tolerance. It depends on its place
 * alone, so results do not depend on which thread came first. Neighbours share their end nodes, which keeps ρ′
 * continuous even where its source is noisy.
 */
final class WeightTable {
    private static final double OFFSET = 4;
    private static final int SHIFT = 52 - 7;
    private static final long FIRST_CELL = Double.doubleToLongBits(OFFSET) >>> SHIFT;
    private static final int CELLS_PER_SIGN = 46 << 7;
    private static final int PARTS = 8;
    private static final double NARROWEST = 1e-40;
    private static final double MOST_NOISE = 1e-7;

    /** Bounds the memory that a function which no polynomial fits can take. */
    private static final int MOST_PIECES = 200_000;

    private static final double[] CHECKS = {-0.78, -0.43, 0, 0.43, 0.78};

    private final DoubleUnaryOperator weight;
    private final DoubleUnaryOperator slope;
    private final boolean fitSlope;
    private final Interval smooth;
    private final double tolerance;
    private final @Nullable Piece[] cells = new Piece[2 * CELLS_PER_SIGN];
    private final AtomicInteger pieces = new AtomicInteger();

    /**
     * Makes an empty table.
     *
     * @param fitSlope whether to interpolate {@code slope}, and not to differentiate the polynomial for ρ′
     * @param smooth where to tabulate; elsewhere the functions are called
     * @param tolerance the relative error allowed
     */
    WeightTable(
            DoubleUnaryOperator weight,
            DoubleUnaryOperator slope,
            boolean fitSlope,
            Interval smooth,
            double tolerance) {
        this.weight = weight;
        this.slope = slope;
        this.fitSlope = fitSlope;
        this.smooth = smooth;
        this.tolerance = tolerance;
    }

    double weight(double dual) {
        Piece piece = find(dual);
        return piece.fitted ? piece.weight(dual) : weight.applyAsDouble(dual);
    }

    void weightsAndSlopes(double[] duals, double[] weights, double[] slopes, int count) {
        for (int i = 0; i < count; i++) {
            double dual = duals[i];
            Piece piece = find(dual);
            if (piece.fitted) {
                weights[i] = piece.weight(dual);
                slopes[i] = piece.slope(dual);
            } else {
                weights[i] = weight.applyAsDouble(dual);
                slopes[i] = slope.applyAsDouble(dual);
            }
        }
    }

    private Piece find(double dual) {
        long cell = (Double.doubleToRawLongBits(Math.abs(dual) + OFFSET) >>> SHIFT) - FIRST_CELL;
        if (cell >= CELLS_PER_SIGN) {
            return Piece.DIRECT;
        }
        int index = 2 * (int) cell + (int) (Double.doubleToRawLongBits(dual) >>> 63);
        Piece piece = cells[index];
        return piece != null && piece.fitted ? piece : descend(dual, index);
    }

    private Piece descend(double dual, int index) {
        Piece piece = cells[index];
        if (piece == null) {
            double inner = Double.longBitsToDouble((FIRST_CELL + index / 2) << SHIFT) - OFFSET;
            double outer = Double.longBitsToDouble((FIRST_CELL + index / 2 + 1) << SHIFT) - OFFSET;
            piece = build(Math.copySign((inner + outer) / 2, dual), (outer - inner) / 2, Double.POSITIVE_INFINITY);
            cells[index] = piece;
        }
        while (piece.parts.length > 0) {
            double radius = 1 / (piece.inverseRadius * PARTS);
            double lower = piece.centre - PARTS * radius;
            int part = Math.max(0, Math.min(PARTS - 1, (int) ((dual - lower) / (2 * radius))));
            if (part > 0 && dual < lower + 2 * part * radius) {
                part--;
            }
            Piece child = piece.parts[part];
            if (child == null) {
                child = build(lower + (2 * part + 1) * radius, radius, piece.error);
                piece.parts[part] = child;
            }
            piece = child;
        }
        return piece;
    }

    private Piece build(double centre, double radius, double parentError) {
        if (centre + radius <= smooth.lower()
                || centre - radius >= smooth.upper()
                || radius < Math.max(NARROWEST, 0x1p10 * Math.ulp(centre))
                || pieces.get() > MOST_PIECES) {
            return Piece.DIRECT;
        }
        pieces.incrementAndGet();
        double error = Double.POSITIVE_INFINITY;
        if (smooth.contains(centre - radius) && smooth.contains(centre + radius)) {
            Piece piece = fit(centre, radius);
            error = error(piece, radius);
            // An error that splitting did not shrink is the source's own rounding.
            if (error <= tolerance || (error <= MOST_NOISE && error > parentError / 4)) {
                return piece;
            }
            if (Double.isNaN(error)) {
                return Piece.DIRECT;
            }
        }
        return new Piece(centre, radius, new double[0], PARTS, error);
    }

    private Piece fit(double centre, double radius) {
        DoubleUnaryOperator weightProbe = Probes.lenient(weight);
        DoubleUnaryOperator slopeProbe = Probes.lenient(slope);
        double[] nodes = new double[Piece.TERMS];
        double[] weights = new double[Piece.TERMS];
        double[] slopes = new double[Piece.TERMS];
        for (int i = 0; i < Piece.TERMS; i++) {
            double dual = centre - radius * StrictMath.cos(Math.PI * i / (Piece.TERMS - 1));
            nodes[i] = (dual - centre) / radius;
            weights[i] = weightProbe.applyAsDouble(dual);
            slopes[i] = fitSlope ? slopeProbe.applyAsDouble(dual) : 0;
        }
        double[] coefficients = new double[2 * Piece.TERMS];
        Piece.interpolate(nodes, weights, coefficients, 0);
        if (fitSlope) {
            Piece.interpolate(nodes, slopes, coefficients, Piece.TERMS);
        } else {
            for (int power = 1; power < Piece.TERMS; power++) {
                coefficients[Piece.TERMS + power - 1] = power * coefficients[power] / radius;
            }
        }
        return new Piece(centre, radius, coefficients, 0, 0);
    }

    private double error(Piece piece, double radius) {
        double worst = 0;
        for (double check : CHECKS) {
            double dual = piece.centre + check * radius;
            worst = Math.max(worst, relativeError(piece.weight(dual), weight, dual));
            if (fitSlope) {
                worst = Math.max(worst, relativeError(piece.slope(dual), slope, dual));
            }
        }
        return worst;
    }

    private static double relativeError(double fitted, DoubleUnaryOperator function, double dual) {
        double exact = Probes.lenient(function).applyAsDouble(dual);
        return Math.abs(fitted - exact) / (Math.abs(exact) + 1e-290);
    }
}
