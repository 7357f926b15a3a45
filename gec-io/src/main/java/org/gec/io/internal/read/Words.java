package org.gec.io.internal.read;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Eight bytes of text at a time, with the first in the lowest bits. A loop over a short cell's bytes ends at a place
 * that the processor cannot predict, which costs more than all the arithmetic here.
 */
final class Words {
    static final long HIGH_BITS = repeated(0x80);
    static final long LINE_FEEDS = repeated('\n');
    static final long RETURNS = repeated('\r');

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Words() {}

    /** Returns the word at an offset, with zeros past the end of the text. */
    static long at(byte[] bytes, int offset) {
        return offset <= bytes.length - Long.BYTES ? (long) LONGS.get(bytes, offset) : last(bytes, offset);
    }

    private static long last(byte[] bytes, int offset) {
        long word = 0;
        for (int at = bytes.length - 1; at >= offset; at--) {
            word = word << Byte.SIZE | (bytes[at] & 0xFF);
        }
        return word;
    }

    /** Returns the word that holds this byte eight times. */
    static long repeated(int value) {
        return 0x0101010101010101L * (value & 0xFF);
    }

    /** Returns the high bit of each byte that is the same in both words. */
    static long equalBytes(long word, long other) {
        long difference = word ^ other;
        return ~(((difference & ~HIGH_BITS) + ~HIGH_BITS) | difference) & HIGH_BITS;
    }

    /** Returns how many bytes have their high bit set, where no other bit is. */
    static int countMarked(long marks) {
        return (int) (((marks >>> 7) * repeated(1)) >>> 56);
    }

    /** Returns the bytes' high bits, where no other bit is set, as the lowest eight bits. */
    static long toBits(long marks) {
        return (marks * 0x0002040810204081L) >>> 56;
    }

    /** Returns the index of the first byte that is not 0, or 8. */
    static int firstMarked(long marks) {
        return Long.numberOfTrailingZeros(marks) >>> 3;
    }
}
