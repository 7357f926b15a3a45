package org.gec.io.internal.weights;

/**
 * Recognises cells that need neither quotes nor an apostrophe, and so can be copied as they are. It is an automaton
 * without branches, since it sees every byte of the sample.
 */
final class PlainCells {
    // A state is the place, in a byte's entry, of the state that follows it.
    private static final int OPENING = 0;
    private static final int TEXT = 8;
    private static final int NEGATIVE = 16;
    private static final int UNFIT = 24;

    private final int[] transitions = new int[256];

    PlainCells(char separator) {
        for (int value = 0; value < transitions.length; value++) {
            transitions[value] = UNFIT << UNFIT;
            for (int state = OPENING; state < UNFIT; state += Byte.SIZE) {
                transitions[value] |= (value == separator ? OPENING : next(state, value)) << state;
            }
        }
    }

    // A minus may open a cell only before nothing but digits and points.
    private static int next(int state, int value) {
        if (state == NEGATIVE) {
            return (value >= '0' && value <= '9') || value == '.' ? NEGATIVE : UNFIT;
        }
        if (value < ' ' || "\",;".indexOf(value) >= 0 || (state == OPENING && "=+@ ".indexOf(value) >= 0)) {
            return UNFIT;
        }
        return state == OPENING && value == '-' ? NEGATIVE : TEXT;
    }

    /** Returns the number of cells in a range of text, or 0 if any is not plain. */
    int count(byte[] text, int from, int to) {
        int[] table = transitions;
        int state = OPENING;
        int cells = 1;
        for (int at = from; at < to; at++) {
            state = table[text[at] & 0xFF] >>> state & 0xFF;
            cells += (state - 1) >>> 31;
        }
        return state == UNFIT ? 0 : cells;
    }
}
