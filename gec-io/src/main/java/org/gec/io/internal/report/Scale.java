package org.gec.io.internal.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.gec.io.internal.write.Digits;

/** A linear axis that covers some values, with ticks at round numbers. */
record Scale(double low, double high, double step) {
    static final Scale UNIT = new Scale(0, 1, 1);

    /** The characters that fit across a plot beside figures, one of two plots, and a plot of the page's width. */
    static final int NARROW = 27;

    static final int HALF = 38;
    static final int WIDE = 80;

    private static final double MARGIN = 0.03;
    private static final String[] SUFFIXES = {"", "k", "M", "B", "T"};

    /** Returns an axis over the finite values, whose labels fit in a row of so many characters. */
    static Scale covering(DoubleStream values, int room) {
        DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
        if (range.getCount() == 0) {
            return UNIT;
        }
        double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
        double span = range.getMax() - range.getMin();
        // Values that differ by rounding alone are shown as one.
        double margin = span > 1e-8 * size ? MARGIN * span : size > 0 ? 0.1 * size : 1;
        Scale scale = new Scale(range.getMin() - margin, range.getMax() + margin, roundUp((span + 2 * margin) / 12));
        while (scale.charactersNeeded() > room && scale.coarser().ticks().size() >= 2) {
            scale = scale.coarser();
        }
        return scale;
    }

    private Scale coarser() {
        return new Scale(low, high, roundUp(1.5 * step));
    }

    private double charactersNeeded() {
        int longest =
                ticks().stream().mapToInt(tick -> label(tick).length()).max().orElse(0);
        return (longest + 2) * (high - low) / step;
    }

    /** Returns the least of 1, 2 and 5 times a power of ten that is at least the value. */
    static double roundUp(double value) {
        double power = Math.pow(10, Math.floor(Math.log10(value)));
        double leading = value / power;
        return power * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
    }

    /** Returns where the value lies, from 0 to 1. */
    double fraction(double value) {
        return Math.max(0, Math.min(1, (value - low) / (high - low)));
    }

    /** Returns where the value lies, as an SVG length. */
    String at(double value) {
        return length(fraction(value));
    }

    static String length(double fraction) {
        return Math.round(10_000 * fraction) / 100.0 + "%";
    }

    List<Double> ticks() {
        List<Double> ticks = new ArrayList<>();
        for (long multiple = (long) Math.ceil(low / step); multiple * step <= high; multiple++) {
            ticks.add(multiple * step);
        }
        return ticks;
    }

    String label(double tick) {
        double size = Math.max(Math.abs(low), Math.abs(high));
        int thousands = size < 10_000 ? 0 : (int) (Math.log10(size) / 3);
        if (tick == 0) {
            return "0";
        }
        if (thousands >= SUFFIXES.length || size < 1e-3) {
            return Digits.scientific(tick, 12);
        }
        int decimals = Math.max(0, 3 * thousands - (int) Math.floor(Math.log10(step) + 1e-9));
        return BigDecimal.valueOf(tick)
                        .movePointLeft(3 * thousands)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString()
                + SUFFIXES[thousands];
    }
}
