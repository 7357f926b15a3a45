package org.gec.io.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A growing array of bytes, without locks, that refuses to pass a limit. */
public final class ByteSink extends OutputStream {
    // Reading more at once makes the JDK allocate a native buffer of the same size.
    private static final int SLICE = 1 << 18;

    private final String name;
    private final int limit;
    private byte[] bytes;
    private int size;

    /** Makes one for the file of this name, with room for the expected number of bytes. */
    public ByteSink(String name, long expected, int limit) {
        this.name = name;
        this.limit = limit;
        bytes = new byte[(int) Math.min(expected, limit)];
    }

    @Override
    public void write(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
    }

    @Override
    public void write(byte[] source, int from, int length) {
        reserve(length);
        System.arraycopy(source, from, bytes, size, length);
        size += length;
    }

    /** Adds text as UTF-8. */
    public void write(String text) {
        byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
        write(encoded, 0, encoded.length);
    }

    /** Adds the rest of a stream. */
    public ByteSink drain(InputStream in) throws IOException {
        while (true) {
            if (size == bytes.length) {
                int next = in.read();
                if (next < 0) {
                    return this;
                }
                write(next);
            }
            int count = in.read(bytes, size, Math.min(SLICE, bytes.length - size));
            if (count < 0) {
                return this;
            }
            size += count;
        }
    }

    /** Returns the number of bytes. */
    public int size() {
        return size;
    }

    /** Returns the bytes, without a copy if they fill the array. Write no more afterwards. */
    public byte[] finish() {
        return size == bytes.length ? bytes : Arrays.copyOf(bytes, size);
    }

    /** Passes the bytes on, and starts again from none. */
    public void moveTo(OutputStream out) throws IOException {
        out.write(bytes, 0, size);
        size = 0;
    }

    private void reserve(int more) {
        if (more > bytes.length - size) {
            if (more > limit - size) {
                throw Limits.tooLarge(name, limit);
            }
            bytes = Arrays.copyOf(bytes, (int) Math.min(limit, Math.max(size + more, 2L * size + 1024)));
        }
    }
}
