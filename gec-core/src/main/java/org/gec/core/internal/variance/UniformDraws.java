package org.gec.core.internal.variance;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws with replacement, by Lemire's multiplication, two from each 64 random bits. They are the draws of the generator's own
 * {@code nextInt(bound)}, at half the cost, since that makes several virtual calls for each.
 */
final class UniformDraws {
    private static final long LOW_HALF = 0xffff_ffffL;

    /** The JIT compiles a loop that is called often once, but a loop that runs long twice. */
    private static final int DRAWS_PER_CALL = 1 << 10;

    private final UniformRandomProvider random;

    /** The 32 bits that the last draw left over, or −1 if it left none. */
    private long leftOver = -1;

    UniformDraws(UniformRandomProvider random) {
        this.random = random;
    }

    /** Returns how often each of so many units comes up in so many draws. */
    int[] count(int units, int draws) {
        int[] counts = new int[units];
        for (int left = draws; left > 0; left -= DRAWS_PER_CALL) {
            add(counts, Math.min(left, DRAWS_PER_CALL));
        }
        return counts;
    }

    private void add(int[] counts, int draws) {
        // Products whose low half is below this are drawn again, or some units would be likelier than others.
        long leastFair = (LOW_HALF + 1) % counts.length;
        long spare = leftOver;
        for (int drawn = 0; drawn < draws; ) {
            long bits = spare < 0 ? random.nextLong() : spare;
            spare = spare < 0 ? bits >>> Integer.SIZE : -1;
            long product = (bits & LOW_HALF) * counts.length;
            if ((product & LOW_HALF) >= leastFair) {
                counts[(int) (product >>> Integer.SIZE)]++;
                drawn++;
            }
        }
        leftOver = spare;
    }
}
