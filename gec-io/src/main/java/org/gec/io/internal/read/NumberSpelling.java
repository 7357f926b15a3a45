package org.gec.io.internal.read;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A number as people write it: with grouped thousands, a percent or currency sign, an accountant's brackets, or
 * full-width digits.
 *
 * @param plain the same number as Java spells it
 * @param lastDigit the power of ten that its last printed digit stands for
 * @param percent whether it had a percent sign
 */
record NumberSpelling(double value, String plain, int lastDigit, boolean percent) {
    private static final int LONGEST = 400;
    private static final int LONGEST_EXACT = 15;
    private static final int LONGEST_EXPONENT = 3;

    /** Returns whether the text is a number with either decimal mark. */
    static boolean isNumber(String text) {
        return parse(text, '.') != null || (hasMark(text) && parse(text, ',') != null);
    }

    /** Returns whether the decimal mark could matter to the text. */
    static boolean hasMark(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) == '.' || text.charAt(i) == ',' || text.charAt(i) > 127) {
                return true;
            }
        }
        return false;
    }

    /** Returns the finite number that a cleaned cell spells with this decimal mark, or null. */
    static @Nullable NumberSpelling parse(String cell, char mark) {
        if (cell.isEmpty() || cell.length() > LONGEST || Character.isLetter(cell.charAt(0))) {
            return null;
        }
        NumberSpelling usual = cell.length() <= LONGEST_EXACT ? ofPlainDecimal(cell, mark) : null;
        if (usual != null) {
            return usual;
        }
        String text = toAscii(cell);
        int from = 0;
        int to = text.length();
        int signs = 0;
        int units = 0;
        boolean negative = text.charAt(0) == '(' && text.charAt(to - 1) == ')';
        if (negative) {
            from++;
            to--;
            signs++;
        }
        boolean percent = false;
        for (; from < to && "+-$ ".indexOf(text.charAt(from)) >= 0; from++) {
            char c = text.charAt(from);
            signs += c == '+' || c == '-' ? 1 : 0;
            units += c == '$' ? 1 : 0;
            negative |= c == '-';
        }
        for (; from < to && "-%$ ".indexOf(text.charAt(to - 1)) >= 0; to--) {
            char c = text.charAt(to - 1);
            signs += c == '-' ? 1 : 0;
            units += c == '%' || c == '$' ? 1 : 0;
            negative |= c == '-';
            percent |= c == '%';
        }
        return signs > 1 || units > 1 ? null : unsigned(text.substring(from, to), mark, negative, percent);
    }

    /**
     * Returns the label that a cell among numbers has as a category. Spellings that core would not match with the plain
     * one, such as 1,0 and 1e+05, become plain; 04, 5% and 1E2 stay as typed, and 1,10 keeps its decimals.
     */
    static String label(String cell, char mark) {
        boolean plain = true;
        for (int i = 0; i < cell.length() && plain; i++) {
            plain = isDigit(cell.charAt(i)) || cell.charAt(i) == '-' || (cell.charAt(i) == '.' && mark == '.');
        }
        NumberSpelling number = plain ? null : parse(cell, mark);
        if (number == null || number.percent || cell.matches("\\d+[eE]\\d+")) {
            return cell;
        }
        BigDecimal typed = new BigDecimal(number.plain);
        BigDecimal shortest = typed.stripTrailingZeros();
        return (shortest.scale() <= 0 || number.plain.contains("e") ? shortest : typed).toPlainString();
    }

    /** Returns half a unit of the last printed digit, and at most a half: R writes exactly 100000 as 1e+05. */
    double rounding() {
        return 0.5 / Math.pow(10, Math.max(0, -lastDigit));
    }

    /**
     * Reads the usual spelling, such as -12.5, or returns null. Its digits and their power of ten are exact doubles, so their quotient
     * is rounded correctly.
     */
    private static @Nullable NumberSpelling ofPlainDecimal(String cell, char mark) {
        int start = cell.charAt(0) == '-' ? 1 : 0;
        int markAt = cell.indexOf(mark);
        long digits = 0;
        long divisor = 1;
        for (int i = start; i < cell.length(); i++) {
            if (isDigit(cell.charAt(i))) {
                digits = 10 * digits + (cell.charAt(i) - '0');
                divisor *= markAt >= 0 && i > markAt ? 10 : 1;
            } else if (i != markAt) {
                return null;
            }
        }
        if (cell.length() - start == (markAt < 0 ? 0 : 1)) {
            return null;
        }
        double size = (double) digits / divisor;
        return new NumberSpelling(
                start == 0 ? size : -size,
                mark == '.' || markAt < 0 ? cell : cell.replace(mark, '.'),
                markAt < 0 ? 0 : markAt + 1 - cell.length(),
                false);
    }

    private static @Nullable NumberSpelling unsigned(String text, char mark, boolean negative, boolean percent) {
        int exponentAt = Math.max(text.indexOf('e'), text.indexOf('E'));
        int exponent = 0;
        if (exponentAt >= 0) {
            String power = text.substring(exponentAt + 1);
            String digits = power.startsWith("+") || power.startsWith("-") ? power.substring(1) : power;
            if (digits.isEmpty() || digits.length() > LONGEST_EXPONENT || !isDigits(digits)) {
                return null;
            }
            exponent = Integer.parseInt(power);
        }
        String mantissa = exponentAt < 0 ? text : text.substring(0, exponentAt);
        int markAt = mantissa.indexOf(mark);
        String whole = ungrouped(markAt < 0 ? mantissa : mantissa.substring(0, markAt));
        String fraction = markAt < 0 ? "" : mantissa.substring(markAt + 1);
        if (whole == null || !isDigits(fraction) || whole.length() + fraction.length() == 0) {
            return null;
        }
        exponent -= percent ? 2 : 0;
        StringBuilder plain = new StringBuilder(negative ? "-" : "").append(whole);
        if (markAt >= 0) {
            plain.append('.').append(fraction);
        }
        if (exponent != 0) {
            plain.append('e').append(exponent);
        }
        String spelled = plain.toString();
        double value = JavaDoubleParser.parseDouble(spelled);
        return Double.isFinite(value)
                ? new NumberSpelling(value, spelled, exponent - fraction.length(), percent)
                : null;
    }

    // Groups have three digits, or two before the last in the Indian style, and the first does not start with 0.
    private static @Nullable String ungrouped(String whole) {
        int first = 0;
        while (first < whole.length() && isDigit(whole.charAt(first))) {
            first++;
        }
        if (first == whole.length()) {
            return whole;
        }
        char grouping = whole.charAt(first);
        if (first == 0 || first > 3 || whole.charAt(0) == '0' || ".,' ".indexOf(grouping) < 0) {
            return null;
        }
        int last = whole.lastIndexOf(grouping);
        int step = grouping == ',' && first <= 2 && whole.indexOf(grouping, first + 1) == first + 3 ? 3 : 4;
        if (whole.length() - last != 4 || (last - first) % step != 0) {
            return null;
        }
        StringBuilder digits = new StringBuilder(whole.length()).append(whole, 0, first);
        for (int i = first; i < whole.length(); i++) {
            boolean between = i <= last && (i - first) % step == 0;
            if (between ? whole.charAt(i) != grouping : !isDigit(whole.charAt(i))) {
                return null;
            }
            if (!between) {
                digits.append(whole.charAt(i));
            }
        }
        return digits.toString();
    }

    private static String toAscii(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            char c = chars[i];
            if (c < 128) {
                continue;
            }
            if (Character.getType(c) == Character.CURRENCY_SYMBOL) {
                chars[i] = '$';
            } else if (c >= '！' && c <= '～') {
                chars[i] = (char) (c - '！' + '!');
            } else if (Character.isDigit(c)) {
                chars[i] = Character.forDigit(Character.digit(c, 10), 10);
            } else if (Character.isSpaceChar(c)) {
                chars[i] = ' ';
            } else if (c == '−' || c == '–' || c == '’') {
                chars[i] = c == '’' ? '\'' : '-';
            }
        }
        return new String(chars);
    }

    private static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (!isDigit(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
