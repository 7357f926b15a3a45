package org.gec.io.internal.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Locale;
import org.gec.api.backend.Workers;
import org.gec.core.BadInputException;
import org.gec.io.internal.files.Garbage;
import org.gec.io.internal.files.Limits;
import org.gec.io.internal.files.TextDecoder;

/**
 * One pass over a text in chunks. Each is followed by half as much again, into which its last row may run, and which
 * leaves the last chunk long enough to hold the footer.
 */
final class TextChunks {
    private final String name;
    private final InputStream in;
    private final int chunkBytes;
    private final Workers workers;
    private Text text;
    private long offset;

    /** Reads the first chunk. */
    TextChunks(String name, InputStream in, int chunkBytes, Workers workers) throws IOException {
        this.name = name;
        this.in = in;
        this.chunkBytes = chunkBytes;
        this.workers = workers;
        text = first(name, filled(new byte[0], 0), workers);
    }

    static Text first(String name, byte[] bytes, Workers workers) {
        return new Text(name, bytes, TextDecoder.startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0, false, workers);
    }

    /** Returns the number of bytes before the chunk. */
    long offset() {
        return offset;
    }

    Text text() {
        return text;
    }

    boolean isLast() {
        return text.end() < capacity();
    }

    /** Returns the offset before which the chunk's rows start, unless it is the last. */
    int end() {
        return text.nextLine(chunkBytes);
    }

    /** Refuses rows that ended only because the chunk does. */
    void requireWholeRow(int reached) {
        if (reached == text.end() && !isLast()) {
            throw new BadInputException(
                    "cell-too-long",
                    String.format(
                            Locale.ROOT,
                            "%s is longer than the limit of %,d bytes for a row of a large file.",
                            text.place(reached - 1),
                            chunkBytes / 2));
        }
    }

    /** Moves on to the chunk that starts where the rows of this one ended. */
    void advance(int reached) throws IOException {
        int line = text.row(reached);
        if (line > Limits.ROWS) {
            throw new BadInputException(
                    "file-too-large",
                    String.format(Locale.ROOT, "%s has more than the limit of %,d rows.", name, Limits.ROWS));
        }
        Garbage.limit();
        offset += reached;
        text = new Text(name, filled(text.bytes(), reached), line, workers);
    }

    private int capacity() {
        return chunkBytes + chunkBytes / 2;
    }

    // A new array each time, because a chunk's columns are read from it only when they are used.
    private byte[] filled(byte[] before, int from) throws IOException {
        byte[] bytes = Arrays.copyOfRange(before, from, from + capacity());
        int kept = before.length - from;
        int size = kept + in.readNBytes(bytes, kept, bytes.length - kept);
        return size < bytes.length ? Arrays.copyOf(bytes, size) : bytes;
    }
}
