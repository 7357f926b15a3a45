package org.gec.io.internal.read;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.gec.api.backend.Workers;
import org.gec.io.internal.files.TextDecoder;
import org.jspecify.annotations.Nullable;

/**
 * A file's rows as delimited UTF-8, whatever it was stored as. A workbook or a Parquet file is comma-separated, with
 * decimal points.
 */
public final class Text {
    private static final int BLOCK = 1 << 12;
    private static final int BLOCKS_PER_TASK = 256;

    private final String name;
    private final Format format;
    private final byte[] bytes;
    private final int start;
    private final boolean markedUnicode;
    private final int @Nullable [] sheetRowStarts;
    private final int[] linesBefore;
    private volatile boolean ascii = true;

    /**
     * Counts the lines.
     *
     * @param markedUnicode whether it came from a program, such as Excel, that needs a byte-order mark to see UTF-8
     * @param sheetRowStarts the offset of each of a sheet's rows; null if rows are numbered by their lines
     */
    Text(
            String name,
            Format format,
            byte[] bytes,
            int start,
            boolean markedUnicode,
            int @Nullable [] sheetRowStarts,
            Workers workers) {
        this.name = name;
        this.format = format;
        this.bytes = bytes;
        this.start = start;
        this.markedUnicode = markedUnicode;
        this.sheetRowStarts = sheetRowStarts;
        int blocks = bytes.length / BLOCK;
        linesBefore = new int[blocks + 1];
        workers.run(blocks / BLOCKS_PER_TASK + 1, (worker, task) -> {
            for (int block = task * BLOCKS_PER_TASK; block < Math.min(blocks, (task + 1) * BLOCKS_PER_TASK); block++) {
                linesBefore[block + 1] = countLineEnds(block * BLOCK, (block + 1) * BLOCK);
            }
        });
        for (int block = 0; block < blocks; block++) {
            linesBefore[block + 1] += linesBefore[block];
        }
        countLineEnds(blocks * BLOCK, bytes.length);
    }

    /** Decodes a text file. Plain ASCII, which most large files are, is passed over only once. */
    static Text decode(String name, byte[] bytes, Hints hints, Findings findings) {
        if (TextDecoder.wideEncoding(bytes) == null) {
            Text plain = new Text(name, Format.TEXT, bytes, 0, false, null, hints.workers());
            if (plain.ascii) {
                findings.fact("encoding", "UTF-8");
                return plain;
            }
        }
        TextDecoder.Decoded text = TextDecoder.decode(name, bytes, hints.encoding(), findings::notice);
        findings.fact("encoding", text.original().name().replaceFirst("^x-", ""));
        boolean marked = text.start() > 0 || !text.original().equals(StandardCharsets.UTF_8);
        return new Text(name, Format.TEXT, text.utf8(), text.start(), marked, null, hints.workers());
    }

    /** Returns what messages call the file. */
    public String name() {
        return name;
    }

    /** Returns what the rows were stored as, inside any gzip. */
    public Format format() {
        return format;
    }

    /** Returns the text. Do not change the array. */
    public byte[] bytes() {
        return bytes;
    }

    /** Returns whether a copy should open with a byte-order mark, for the program that made the original. */
    public boolean wantsByteOrderMark() {
        return markedUnicode && !ascii;
    }

    int start() {
        return start;
    }

    int end() {
        return bytes.length;
    }

    /** Returns the number of lines that end before an offset. */
    int linesBefore(int offset) {
        int block = offset / BLOCK;
        return linesBefore[block] + countLineEnds(block * BLOCK, offset);
    }

    /** Returns the number by which the user knows the row that holds an offset. */
    int row(int offset) {
        if (sheetRowStarts == null) {
            return linesBefore(offset) + 1;
        }
        int found = Arrays.binarySearch(sheetRowStarts, offset);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** Returns a place such as "people.csv, row 12". */
    String place(int offset) {
        return name + ", row " + row(offset);
    }

    /** Returns the start of the line after the one that holds an offset, or the end of the text. */
    int nextLine(int offset) {
        int at = offset;
        while (at < bytes.length && !endsLine(at)) {
            at++;
        }
        return Math.min(at + 1, bytes.length);
    }

    /** Returns the start of the line that ends at an offset. */
    int previousLine(int offset) {
        int at = offset - 1;
        while (at > start && !endsLine(at - 1)) {
            at--;
        }
        return at;
    }

    private boolean endsLine(int at) {
        return bytes[at] == '\n' || (bytes[at] == '\r' && (at + 1 == bytes.length || bytes[at + 1] != '\n'));
    }

    private int countLineEnds(int from, int to) {
        byte[] text = bytes;
        int ends = 0;
        int seen = 0;
        for (int at = from; at < to; at++) {
            if (text[at] <= '\r') {
                seen |= text[at];
                ends += endsLine(at) ? 1 : 0;
            }
        }
        if (seen < 0) {
            ascii = false;
        }
        return ends;
    }
}
