package org.gec.core.internal.entropy;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/** For looking at a plugin's function where nobody asked for it, so that a failure there is no fault. */
final class Probes {
    private Probes() {}

    /** Returns the function with NaN in place of an exception. */
    static DoubleUnaryOperator lenient(DoubleUnaryOperator function) {
        return x -> {
            try {
                return function.applyAsDouble(x);
            } catch (RuntimeException undefined) {
                return Double.NaN;
            }
        };
    }

    /** Returns the last double from {@code good} towards {@code bad} that passes, in 64 steps at any scale. */
    static double lastWhere(DoublePredicate test, double good, double bad) {
        long passes = ordered(Double.doubleToLongBits(good));
        long fails = ordered(Double.doubleToLongBits(bad));
        while (true) {
            long middle = (passes & fails) + ((passes ^ fails) >> 1);
            if (middle == passes || middle == fails) {
                return Double.longBitsToDouble(ordered(passes));
            }
            if (test.test(Double.longBitsToDouble(ordered(middle)))) {
                passes = middle;
            } else {
                fails = middle;
            }
        }
    }

    /** Maps a double's bits to a long in the doubles' own order, and back. */
    private static long ordered(long bits) {
        return bits < 0 ? Long.MIN_VALUE - bits : bits;
    }
}
