package org.gec.core.internal.entropy;

import org.jspecify.annotations.Nullable;

/**
 * One cell of a {@link WeightTable}: polynomials of degree 7 for ρ′ and ρ″, or smaller cells, or neither. Its fields
 * are final, so threads may share it without locks.
 */
final class Piece {
    static final int TERMS = 8;

    /** Stands for a cell where the functions themselves are called. */
    static final Piece DIRECT = new Piece(0, 1, new double[0], 0, 0);

    final double centre;
    final double inverseRadius;
    final double error;
    final boolean fitted;
    final @Nullable Piece[] parts;

    private final double[] coefficients;

    /** Makes one from the coefficients of ρ′ and then of ρ″, in (ν − centre)/radius; none if it has parts. */
    Piece(double centre, double radius, double[] coefficients, int parts, double error) {
        this.centre = centre;
        this.coefficients = coefficients;
        this.parts = new Piece[parts];
        this.error = error;
        inverseRadius = 1 / radius;
        fitted = coefficients.length > 0;
    }

    double weight(double dual) {
        return polynomial(0, (dual - centre) * inverseRadius);
    }

    double slope(double dual) {
        double slope = polynomial(TERMS, (dual - centre) * inverseRadius);
        return slope < 0 ? 0 : slope;
    }

    /** Estrin's scheme, whose products do not wait for each other as Horner's do. */
    private double polynomial(int first, double u) {
        double[] c = coefficients;
        double square = u * u;
        double high = (c[first + 7] * u + c[first + 6]) * square + (c[first + 5] * u + c[first + 4]);
        double low = (c[first + 3] * u + c[first + 2]) * square + c[first + 1] * u;
        return high * (square * square) + low + c[first];
    }

    /** Writes the monomial coefficients of the polynomial through the points, from {@code first} on. */
    static void interpolate(double[] nodes, double[] values, double[] coefficients, int first) {
        double[] c = values.clone();
        for (int order = 1; order < TERMS; order++) {
            for (int i = TERMS - 1; i >= order; i--) {
                c[i] = (c[i] - c[i - 1]) / (nodes[i] - nodes[i - order]);
            }
        }
        for (int node = TERMS - 2; node >= 0; node--) {
            for (int i = node; i < TERMS - 1; i++) {
                c[i] -= nodes[node] * c[i + 1];
            }
        }
        System.arraycopy(c, 0, coefficients, first, TERMS);
    }
}
