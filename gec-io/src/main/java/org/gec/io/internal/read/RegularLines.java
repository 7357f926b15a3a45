package org.gec.io.internal.read;

import org.gec.io.internal.files.Limits;

/**
 * Finds the cells of many lines at once, 64 bytes at a time, where each line is one full row. That is several times faster than the
 * {@link Tokenizer}, and gives the same cells. Anything else, such as a short row, a blank one, or a separator within quotes, is left
 * to that. For one thread.
 */
final class RegularLines {
    private static final int GROUP_BYTES = Long.SIZE;
    private static final long QUOTES = Words.repeated('"');

    private final Text text;
    private final byte[] bytes;
    private final byte separator;
    private final long separators;

    /** All ones if the bytes so far end within quotes, and otherwise 0. */
    private long withinQuotes;

    /** Whether a separator or a line end has been met within quotes. */
    private boolean splitsQuotes;

    RegularLines(Text text, char separator) {
        this.text = text;
        this.separator = (byte) separator;
        bytes = text.bytes();
        separators = Words.repeated(separator);
    }

    /** Fills an empty block with the whole lines between two offsets, and returns true; or leaves it empty, if any is irregular. */
    boolean split(int from, int to, CellBlock block) {
        if (separator == ' ' || to - from > Limits.CELL_BYTES || bytes[to - 1] != '\n') {
            return false;
        }
        int lines = text.linesBefore(to) - text.linesBefore(from);
        long cells = (long) lines * block.width;
        if (cells > to - from) {
            return false;
        }
        block.reserve(lines, (int) cells + GROUP_BYTES + 1);
        block.starts[0] = from;
        withinQuotes = 0;
        splitsQuotes = false;
        int found = 0;
        for (int at = from; at < to && found <= cells; at += GROUP_BYTES) {
            found = addCells(cellEnds(at, to), at, block.starts, block.ends, found);
        }
        boolean regular = found == cells && !splitsQuotes && finishRows(lines, block);
        block.rows = regular ? lines : 0;
        return regular;
    }

    /** Returns a bit for each separator and line feed in the group at an offset, and notes whether any lies within quotes. */
    private long cellEnds(int at, int to) {
        long ends = 0;
        long anyQuote = 0;
        for (int place = 0; place < GROUP_BYTES; place += Long.BYTES) {
            long word = Words.at(bytes, at + place);
            ends |= Words.toBits(Words.equalBytes(word, separators) | Words.equalBytes(word, Words.LINE_FEEDS))
                    << place;
            anyQuote |= Words.equalBytes(word, QUOTES);
        }
        ends &= to - at < GROUP_BYTES ? ~(-1L << (to - at)) : -1L;
        if ((anyQuote | withinQuotes) != 0) {
            splitsQuotes |= (ends & quoted(at)) != 0;
        }
        return ends;
    }

    /** Returns a bit for each byte of a group that has an odd number of quotes up to it. */
    private long quoted(int at) {
        long odd = 0;
        for (int place = 0; place < GROUP_BYTES; place += Long.BYTES) {
            odd |= Words.toBits(Words.equalBytes(Words.at(bytes, at + place), QUOTES)) << place;
        }
        for (int reach = 1; reach < GROUP_BYTES; reach *= 2) {
            odd ^= odd << reach;
        }
        odd ^= withinQuotes;
        withinQuotes = odd >> (GROUP_BYTES - 1);
        return odd;
    }

    private static int addCells(long cellEnds, int at, int[] starts, int[] ends, int before) {
        int found = before;
        for (long left = cellEnds; left != 0; left &= left - 1) {
            int end = at + Long.numberOfTrailingZeros(left);
            ends[found++] = end;
            starts[found] = end + 1;
        }
        return found;
    }

    /** Returns whether each row ends its line and is surely not blank. It also takes a carriage return off each last cell. */
    private boolean finishRows(int lines, CellBlock block) {
        for (int row = 0, first = 0; row < lines; row++, first += block.width) {
            int start = block.starts[first];
            int end = block.ends[first + block.width - 1];
            if (bytes[end] != '\n' || !hasContent(start, end)) {
                return false;
            }
            block.rowStarts[row] = start;
            block.ends[first + block.width - 1] = bytes[end - 1] == '\r' ? end - 1 : end;
        }
        return true;
    }

    private boolean hasContent(int from, int to) {
        int at = from;
        while (at < to && (bytes[at] <= ' ' || bytes[at] == '"' || bytes[at] == separator)) {
            at++;
        }
        return at < to;
    }
}
