package org.gec.core.internal.entropy;

import java.util.function.DoubleUnaryOperator;
import org.gec.api.Interval;

/**
 * A first derivative by Richardson extrapolation over halving steps. The function's scale is unknown, so the steps go
 * down until rounding outweighs the best error so far; wider and one-sided steps are tried if that is not enough.
 */
final class Derivative {
    private static final double EPSILON = Math.ulp(1.0);
    private static final double GOOD_ENOUGH = 1e-13;
    private static final double TRUSTED = 1e-3;
    private static final int ORDERS = 8;
    private static final int MOST_HALVINGS = 64;

    private final DoubleUnaryOperator function;
    private final double x;
    private final double here;
    private double best = Double.NaN;
    private double bestError = Double.POSITIVE_INFINITY;

    private Derivative(DoubleUnaryOperator function, double x, double here) {
        this.function = function;
        this.x = x;
        this.here = here;
    }

    /** Returns f′(x), calling f only inside the domain; not finite if f(x) is not. */
    static double of(DoubleUnaryOperator function, double x, Interval domain) {
        double here = function.applyAsDouble(x);
        if (!Double.isFinite(here)) {
            return here * Math.signum(x);
        }
        Derivative search = new Derivative(Probes.lenient(function), x, here);
        double below = x - domain.lower();
        double above = domain.upper() - x;
        double room = 0.99 * Math.min(below, above);
        double usual = Math.max(1, Math.abs(x));
        search.descend(Math.min(room, usual), 1, 1);
        if (search.wanting() && room > 2 * usual) {
            // A large constant in f drowns small steps.
            search.descend(Math.min(room, 0x1p20 * usual), 1, 1);
        }
        if (search.wanting() && room < Math.max(below, above) / 16) {
            // So does a nearby end, although f may be smooth up to it.
            double reach = Math.min(Math.max(below, above) / 2, usual);
            search.descend(reach, below > above ? 1 : 0, below > above ? 0 : 1);
        }
        return search.best;
    }

    private boolean wanting() {
        return !(bestError <= GOOD_ENOUGH * Math.abs(best));
    }

    private void descend(double widest, int left, int right) {
        double[] row = new double[ORDERS];
        double ratio = left == right ? 4 : 2;
        int depth = 0;
        double step = Math.scalb(1.0, Math.getExponent(widest));
        for (int halving = 0; halving < MOST_HALVINGS && step >= Math.ulp(x); halving++, step /= 2) {
            double from = x - left * step;
            double to = x + right * step;
            double low = left == 0 ? here : function.applyAsDouble(from);
            double high = right == 0 ? here : function.applyAsDouble(to);
            double estimate = (high - low) / (to - from);
            if (!Double.isFinite(estimate)) {
                depth = 0;
                continue;
            }
            double rounding = EPSILON * (Math.abs(low) + Math.abs(high)) / (to - from) * (left == right ? 1 : 4);
            if (Double.isNaN(best)) {
                best = estimate;
            }
            double power = 1;
            for (int order = 0; order < depth; order++) {
                power *= ratio;
                double coarser = row[order];
                row[order] = estimate;
                estimate += (estimate - coarser) / (power - 1);
                if (order > 0) {
                    consider(estimate, Math.abs(estimate - coarser) + rounding);
                }
            }
            row[depth] = estimate;
            depth = Math.min(depth + 1, ORDERS - 1);
            boolean settled = bestError <= TRUSTED * Math.abs(best) || low == high;
            if (settled && EPSILON * Math.abs(here) / step + EPSILON * 8 * Math.abs(best) >= bestError / 2) {
                return;
            }
        }
    }

    private void consider(double estimate, double error) {
        boolean trusted = error <= TRUSTED * Math.abs(estimate);
        boolean better;
        if (bestError <= TRUSTED * Math.abs(best)) {
            // Rounded differences can agree by chance, so a trusted estimate yields only to one that bears it out.
            better = error < bestError && Math.abs(estimate - best) <= 16 * bestError;
        } else {
            better = error < bestError || (trusted && Math.abs(estimate) > 16 * (Math.abs(best) + bestError));
        }
        if (better) {
            best = estimate;
            bestError = error;
        }
    }
}
