package org.gec.io.internal.read;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.gec.api.backend.Workers;
import org.gec.core.spi.FileFormat;
import org.gec.io.internal.files.TextDecoder;

/** A text file as UTF-8, whatever its encoding was. */
public final class Text implements Grid {
    private static final int BLOCK = 1 << 12;
    private static final int BLOCKS_PER_TASK = 256;

    private final String name;
    private final byte[] bytes;
    private final int start;
    private final boolean markedUnicode;
    private final int firstLine;
    private final int[] linesBefore;
    private volatile boolean ascii = true;

    /**
     * Counts the lines.
     *
     * @param markedUnicode whether it came from a program, such as Excel, that needs a byte-order mark to see UTF-8
     */
    public Text(String name, byte[] bytes, int start, boolean markedUnicode, Workers workers) {
        this(name, bytes, start, markedUnicode, 1, workers);
    }

    /** Makes a later chunk of a file, which opens with this line. */
    Text(String name, byte[] bytes, int firstLine, Workers workers) {
        this(name, bytes, 0, false, firstLine, workers);
    }

    private Text(String name, byte[] bytes, int start, boolean markedUnicode, int firstLine, Workers workers) {
        this.firstLine = firstLine;
        this.name = name;
        this.bytes = bytes;
        this.start = start;
        this.markedUnicode = markedUnicode;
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
    public static Text decode(FileFormat.Input file) {
        String name = file.name();
        byte[] bytes = file.bytes();
        if (TextDecoder.wideEncoding(bytes) == null) {
            Text plain = new Text(name, bytes, 0, false, file.workers());
            if (plain.ascii) {
                file.detected("encoding", "UTF-8");
                return plain;
            }
        }
        TextDecoder.Decoded text = TextDecoder.decode(name, bytes, file.encoding(), file::notice);
        reportEncoding(text.original(), file);
        boolean marked = text.start() > 0 || !text.original().equals(StandardCharsets.UTF_8);
        return new Text(name, text.utf8(), text.start(), marked, file.workers());
    }

    static void reportEncoding(Charset original, FileFormat.Input file) {
        file.detected("encoding", original.name().replaceFirst("^x-", ""));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Tokenizer cursor(char separator) {
        return new Tokenizer(this, separator);
    }

    /** Returns the text. Do not change the array. */
    public byte[] bytes() {
        return bytes;
    }

    @Override
    public boolean wantsByteOrderMark() {
        return markedUnicode && !ascii;
    }

    @Override
    public int start() {
        return start;
    }

    @Override
    public int end() {
        return bytes.length;
    }

    boolean hasQuote() {
        long quotes = Words.repeated((byte) '"');
        for (int at = 0; at < bytes.length; at += Long.BYTES) {
            if (Words.equalBytes(Words.at(bytes, at), quotes) != 0) {
                return true;
            }
        }
        return false;
    }

    /** Returns the number of lines that end before an offset. */
    int linesBefore(int offset) {
        int block = offset / BLOCK;
        return linesBefore[block] + countLineEnds(block * BLOCK, offset);
    }

    @Override
    public int row(int offset) {
        return linesBefore(offset) + firstLine;
    }

    /** Returns the text from an offset to the end of its line, as a message shows it. */
    String firstWords(int from) {
        int length = Math.min(nextLine(from) - from, 400);
        return CellText.shown(new String(bytes, from, length, StandardCharsets.UTF_8).strip());
    }

    @Override
    public int nextLine(int offset) {
        int at = offset;
        while (at < bytes.length && !endsLine(at)) {
            at++;
        }
        return Math.min(at + 1, bytes.length);
    }

    @Override
    public int previousLine(int offset) {
        int at = offset - 1;
        while (at > start && !endsLine(at - 1)) {
            at--;
        }
        return at;
    }

    private boolean endsLine(int at) {
        return bytes[at] == '\n' || (bytes[at] == '\r' && (at + 1 == bytes.length || bytes[at + 1] != '\n'));
    }

    /** Counts the carriage returns that no line feed follows, in a range of whole words. */
    private int countLoneReturns(int from, int to) {
        int lone = 0;
        for (int at = from; at < to; at += Long.BYTES) {
            lone += Words.countMarked(Words.equalBytes(Words.at(bytes, at), Words.RETURNS)
                    & ~Words.equalBytes(Words.at(bytes, at + 1), Words.LINE_FEEDS));
        }
        return lone;
    }

    private int countLineEnds(int from, int to) {
        int ends = 0;
        long seen = 0;
        long returns = 0;
        int at = from;
        for (; at <= to - Long.BYTES; at += Long.BYTES) {
            long word = Words.at(bytes, at);
            seen |= word;
            returns |= Words.equalBytes(word, Words.RETURNS);
            ends += Words.countMarked(Words.equalBytes(word, Words.LINE_FEEDS));
        }
        ends += returns == 0 ? 0 : countLoneReturns(from, at);
        for (; at < to; at++) {
            seen |= bytes[at];
            ends += endsLine(at) ? 1 : 0;
        }
        if ((seen & Words.HIGH_BITS) != 0) {
            ascii = false;
        }
        return ends;
    }
}
