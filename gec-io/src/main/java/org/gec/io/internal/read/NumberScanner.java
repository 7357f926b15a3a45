package org.gec.io.internal.read;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;

/** Reads the numbers of a many-valued column straight from their bytes, and sets other cells aside. For one thread. */
final class NumberScanner {
    /** No column has this many spellings of a missing value, so it will be read again as text. */
    static final int MOST_OTHERS = 100;

    private static final int EXACT_DIGITS = 15;
    private static final int LONGEST = 40;
    private static final long ZEROS = Words.repeated('0');

    /** Added to a byte above 9, this sets its high bit. */
    private static final long PAST_NINE = Words.repeated(0x7F - 9);

    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private final byte[] bytes;
    private final ScanMode mode;
    private final int mark;
    private final ByteDictionary others;
    private final byte[] respelled = new byte[LONGEST];

    NumberScanner(byte[] bytes, ScanMode mode, ByteDictionary others) {
        this.bytes = bytes;
        this.mode = mode;
        this.mark = mode.mark() == DecimalRules.UNKNOWN ? Integer.MAX_VALUE : mode.mark();
        this.others = others;
    }

    /** Writes the numbers of a block's column, from a row on, with NaN for each cell that holds none. */
    void read(CellBlock block, int column, double[] numbers, int firstRow) {
        for (int row = 0, cell = column; row < block.rows; row++, cell += block.width) {
            int from = block.starts[cell];
            int to = block.ends[cell];
            // Most cells are a sign and up to eight digits and marks, which are read as one word.
            int minus = from < to ? minusSigns(from) : 0;
            int length = to - from - minus;
            long digits = (Words.at(bytes, from + minus) ^ ZEROS) << (Long.SIZE - Byte.SIZE * length);
            long marks = ((digits + PAST_NINE) | digits) & Words.HIGH_BITS;
            boolean fits = length >= 1 && length <= Long.BYTES;
            int decimals = 0;
            if (fits && marks != 0) {
                int place = Words.firstMarked(marks);
                decimals = Long.BYTES - 1 - place;
                fits = (marks & (marks - 1)) == 0 && length > 1 && bytes[to - 1 - decimals] == mark;
                long fromMark = -1L << (Byte.SIZE * place);
                digits = (digits & (fromMark << Byte.SIZE)) | (digits & ~fromMark) << Byte.SIZE;
            }
            numbers[firstRow + row] = fits ? quotient(valueOf(digits), decimals, minus) : readLong(from, to);
        }
    }

    /** Returns the whole number whose eight digits are a word's bytes. */
    private static long valueOf(long digits) {
        long pairs = (digits * 10 + (digits >>> 8)) & 0x00FF00FF00FF00FFL;
        long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000FFFF0000FFFFL;
        return (fours * 10_000 + (fours >>> 32)) & 0xFFFFFFFFL;
    }

    private double readLong(int from, int to) {
        double value = plain(from, to);
        return Double.isNaN(value) ? unusual(from, to) : value;
    }

    // Without branches, since signs are as unpredictable as coins.
    private int minusSigns(int at) {
        return (((bytes[at] & 0xFF) ^ '-') - 1) >>> 31;
    }

    // Both operands are exact, so the quotient is correctly rounded.
    private static double quotient(long mantissa, int decimals, int minus) {
        return mantissa / POWERS[decimals] * (1 - 2 * minus);
    }

    private double plain(int from, int to) {
        if (from == to) {
            return Double.NaN;
        }
        byte[] in = bytes;
        int minus = minusSigns(from);
        long mantissa = 0;
        int markAt = -1;
        int at = from + minus;
        for (; at < to; at++) {
            int digit = in[at] - '0';
            if (digit >= 0 && digit <= 9) {
                mantissa = mantissa * 10 + digit;
            } else if (in[at] == mark && markAt < 0) {
                markAt = at;
            } else {
                break;
            }
        }
        int digits = at - from - minus - (markAt < 0 ? 0 : 1);
        if (at == to && digits > 0 && digits <= EXACT_DIGITS) {
            return quotient(mantissa, markAt < 0 ? 0 : to - markAt - 1, minus);
        }
        return digits > 0 && to - from <= LONGEST && isExponent(at, to) ? precise(from, to, markAt) : Double.NaN;
    }

    private boolean isExponent(int from, int to) {
        if (from == to) {
            return true;
        }
        int first = from + 1 < to && (bytes[from + 1] == '-' || bytes[from + 1] == '+') ? from + 2 : from + 1;
        boolean exponent = (bytes[from] | 0x20) == 'e' && first < to && to - first <= 3;
        for (int at = first; exponent && at < to; at++) {
            exponent = bytes[at] >= '0' && bytes[at] <= '9';
        }
        return exponent;
    }

    private double precise(int from, int to, int markAt) {
        System.arraycopy(bytes, from, respelled, 0, to - from);
        if (markAt >= 0) {
            respelled[markAt - from] = '.';
        }
        double value = JavaDoubleParser.parseDouble(respelled, 0, to - from);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private double unusual(int start, int end) {
        int from = start;
        int to = end;
        while (from < to && bytes[from] == ' ') {
            from++;
        }
        while (from < to && bytes[to - 1] == ' ') {
            to--;
        }
        int quotes = to - from > 1 && bytes[from] == '"' && bytes[to - 1] == '"' ? 1 : 0;
        double value = plain(from + quotes, to - quotes);
        if (!Double.isNaN(value) || others.size() > MOST_OTHERS) {
            return value;
        }
        if (mode.proven() && to - from > 3) {
            NumberSpelling number = NumberSpelling.parse(CellText.clean(CellText.typed(bytes, from, to)), mode.mark());
            if (number != null && !number.percent()) {
                return number.value();
            }
        }
        others.code(from, to);
        return Double.NaN;
    }
}
