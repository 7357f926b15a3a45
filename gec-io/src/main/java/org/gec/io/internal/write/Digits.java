package org.gec.io.internal.write;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers rounded for a person, with commas between thousands. */
public final class Digits {
    private static final String UNKNOWN = "-";
    private static final int MOST_SIGNIFICANT = 6;
    private static final int MOST_DECIMALS = 9;
    private static final double LARGEST_PLAIN = 1e15;

    private Digits() {}

    /** Returns the decimals that show three digits of an error, unless the value would then have too many. */
    public static int decimalsFor(double value, double error) {
        int forValue = decimalsForDigits(value, MOST_SIGNIFICANT);
        if (error > 1e-9 * Math.abs(value) && Double.isFinite(error)) {
            int forError = decimalsForDigits(error, 3);
            return value == 0 ? forError : Math.min(forError, Math.max(forValue, decimalsForDigits(error, 2)));
        }
        return decimalsForDigits(value, 4);
    }

    /** Returns the number with so many decimals, or in scientific notation if that would be very long. */
    public static String fixed(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return UNKNOWN;
        }
        if (decimals > MOST_DECIMALS || Math.abs(value) >= LARGEST_PLAIN) {
            return scientific(value, 5);
        }
        StringBuilder text = new StringBuilder(BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString());
        int firstDigit = text.charAt(0) == '-' ? 1 : 0;
        for (int at = (decimals > 0 ? text.indexOf(".") : text.length()) - 3; at > firstDigit; at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }

    /** Returns the number to so many significant digits, or to the unit if that takes more. */
    public static String significant(double value, int digits) {
        int decimals = decimalsForDigits(value, digits);
        if (decimals > MOST_DECIMALS) {
            return scientific(value, digits);
        }
        String text = fixed(value, decimals);
        return decimals > 0 ? text.replaceFirst("\\.?0+$", "") : text;
    }

    /** Returns the number as in 1.2e-11. */
    public static String scientific(double value, int digits) {
        if (value == 0 || !Double.isFinite(value)) {
            return fixed(value, 0);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits));
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.scaleByPowerOfTen(-exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    /** Returns a share as a percentage. */
    public static String percent(double share, int digits) {
        return Double.isFinite(share) ? significant(100 * share, digits) + "%" : UNKNOWN;
    }

    /** Returns a count with its noun, as in "1 row" and "2,297 rows". */
    public static String count(int count, String noun) {
        return fixed(count, 0) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Returns the decimals that show so many significant digits. */
    public static int decimalsForDigits(double value, int digits) {
        return value == 0 || !Double.isFinite(value)
                ? 0
                : Math.max(0, digits - 1 - (int) Math.floor(Math.log10(Math.abs(value))));
    }
}
