package org.gec.io.internal.read;

import java.util.Arrays;
import java.util.List;

/** Numbers the different cells of a column in the order met, without making a string of any. For one thread. */
final class ByteDictionary {
    /** Up to this many bytes, with their count, fit in a key, so that equal keys mean equal cells. */
    private static final int PACKED = 7;

    private static final long MIX = 0x9E3779B97F4A7C15L;

    private static final int FIRST_SLOTS = 256;

    /** Up to this many, there are 32 slots to a key, so that few levels share one. After that there are 4. */
    private static final int MOST_SPARSE_SLOTS = 1 << 12;

    private final byte[] bytes;
    private int[] slots = new int[FIRST_SLOTS];
    private int shift = Long.numberOfLeadingZeros(FIRST_SLOTS - 1);
    private long[] keys = new long[8];
    private int[] starts = new int[8];
    private int[] ends = new int[8];
    private int size;

    ByteDictionary(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Writes the codes of a block's column, from a row on. */
    void code(CellBlock block, int column, int[] codes, int firstRow) {
        for (int row = 0, cell = column; row < block.rows; row++, cell += block.width) {
            int from = block.starts[cell];
            int to = block.ends[cell];
            // Nearly every cell is short, and is found in the first slot that is tried.
            long key = packedKey(from, to);
            int code = slots[(int) ((key * MIX) >>> shift)] - 1;
            codes[firstRow + row] = to - from <= PACKED && code >= 0 && keys[code] == key ? code : code(from, to);
        }
    }

    private long packedKey(int from, int to) {
        long length = (long) to - from;
        return length << (Byte.SIZE * PACKED) | (Words.at(bytes, from) & ~(-1L << (Byte.SIZE * length)));
    }

    /** Returns the code of a range of the text, which is new if no equal range came before. */
    int code(int from, int to) {
        byte[] in = bytes;
        boolean packed = to - from <= PACKED;
        long key = (long) to - from;
        if (packed) {
            key = packedKey(from, to);
        } else {
            for (int at = from; at < to; at++) {
                key = key * 1_000_003 + in[at];
            }
            key |= Long.MIN_VALUE;
        }
        int[] table = slots;
        for (int slot = (int) ((key * MIX) >>> shift); ; slot = (slot + 1) & (table.length - 1)) {
            int code = table[slot] - 1;
            if (code < 0) {
                return add(slot, key, from, to);
            }
            if (keys[code] == key && (packed || Arrays.equals(in, from, to, in, starts[code], ends[code]))) {
                return code;
            }
        }
    }

    int size() {
        return size;
    }

    /** Takes in another's cells, and returns the code here of each of its codes. */
    int[] absorb(ByteDictionary other) {
        int[] codes = new int[other.size];
        for (int code = 0; code < codes.length; code++) {
            codes[code] = code(other.starts[code], other.ends[code]);
        }
        return codes;
    }

    /** Returns each code's cleaned text. Two codes may have the same, if their quotes or spaces differed. */
    List<String> texts() {
        String[] texts = new String[size];
        for (int code = 0; code < size; code++) {
            texts[code] = CellText.clean(CellText.typed(bytes, starts[code], ends[code]));
        }
        return Arrays.asList(texts);
    }

    private int add(int slot, long key, int from, int to) {
        keys[size] = key;
        starts[size] = from;
        ends[size] = to;
        slots[slot] = ++size;
        if (size == keys.length) {
            grow();
        }
        return size - 1;
    }

    private void grow() {
        keys = Arrays.copyOf(keys, 2 * size);
        starts = Arrays.copyOf(starts, 2 * size);
        ends = Arrays.copyOf(ends, 2 * size);
        slots = new int[Math.max(4 * keys.length, Math.min(MOST_SPARSE_SLOTS, 32 * keys.length))];
        shift = Long.numberOfLeadingZeros(slots.length - 1);
        for (int code = 0; code < size; code++) {
            int slot = (int) ((keys[code] * MIX) >>> shift);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = code + 1;
        }
    }
}
