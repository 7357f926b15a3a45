package org.gec.simulation.internal.design;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.gec.api.Parameters;

/** Draws without replacement, in time that depends on the sample's size and not on the population's. */
final class Subsets {
    private Subsets() {}

    /** Returns {@code count} distinct numbers below {@code size}, in order, by Floyd's algorithm. */
    static int[] draw(RandomGenerator random, int size, int count) {
        Set<Integer> taken = new HashSet<>(2 * count);
        int[] chosen = new int[count];
        for (int i = 0; i < count; i++) {
            int last = size - count + i;
            int candidate = random.nextInt(last + 1);
            chosen[i] = taken.contains(candidate) ? last : candidate;
            taken.add(chosen[i]);
        }
        Arrays.sort(chosen);
        return chosen;
    }

    /** Returns a parameter that counts what to draw from {@code available} things. */
    static int count(Parameters parameters, String name, int available, String things) {
        int count = parameters.integer(name);
        if (count < 1 || count > available) {
            throw new IllegalArgumentException(
                    "%s must be from 1 to the population's %d %s, not %d".formatted(name, available, things, count));
        }
        return count;
    }
}
