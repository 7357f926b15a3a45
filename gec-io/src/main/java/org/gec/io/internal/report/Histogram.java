package org.gec.io.internal.report;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.gec.io.internal.write.Digits;

/** The distribution of the weights. A long right tail is drawn on a logarithmic axis. */
final class Histogram {
    private static final int MOST_BINS = 60;
    private static final double RATIO_FOR_LOGARITHMS = 100;
    private static final double LEAST_HEIGHT = 0.012;

    private final boolean logarithmic;
    private final Scale across;
    private final double width;
    private final long firstBin;
    private final int[] counts;

    private Histogram(double[] sorted) {
        double least = sorted[0];
        double greatest = sorted[sorted.length - 1];
        logarithmic = least > 0 && greatest > RATIO_FOR_LOGARITHMS * least && greatest > 10 * sorted[sorted.length / 2];
        across = Scale.covering(DoubleStream.of(position(least), position(greatest)), Scale.WIDE);
        // Bins start at multiples of their width, so none holds both negative and positive weights.
        int bins = (int) Math.min(MOST_BINS, 20 + Math.sqrt(sorted.length));
        width = Scale.roundUp((across.high() - across.low()) / bins);
        firstBin = bin(least);
        counts = new int[(int) (bin(greatest) - firstBin) + 1];
        for (double weight : sorted) {
            counts[(int) (bin(weight) - firstBin)]++;
        }
    }

    /** Draws weights that are in increasing order. */
    static Html of(double[] sorted) {
        return new Histogram(sorted).draw();
    }

    private double position(double weight) {
        return logarithmic ? Math.log10(weight) : weight;
    }

    private long bin(double weight) {
        return (long) Math.floor(position(weight) / width);
    }

    private Html draw() {
        Scale x = new Scale(
                Math.min(across.low(), firstBin * width),
                Math.max(across.high(), (firstBin + counts.length) * width),
                logarithmic ? Math.ceil(across.step()) : across.step());
        double tallest = Arrays.stream(counts).max().orElseThrow();
        Scale y = new Scale(0, tallest, Math.max(1, Scale.roundUp(tallest / 5)));
        Html plot = new Html()
                .open("div", "class", "histogram")
                .open("svg", "role", "img", "aria-label", "Histogram of the weights");
        for (double tick : y.ticks()) {
            String level = Scale.length(1 - y.fraction(tick));
            plot.element("line", "", "class", "grid", "x1", "0", "x2", "100%", "y1", level, "y2", level);
            plot.element("text", y.label(tick), "class", "end", "x", "-8", "y", level, "dy", ".35em");
        }
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] > 0) {
                bar(plot, x, (firstBin + i) * width, Math.max(LEAST_HEIGHT, y.fraction(counts[i])), counts[i]);
            }
        }
        for (double tick : x.ticks()) {
            String label = logarithmic ? Digits.significant(Math.pow(10, tick), 1) : x.label(tick);
            plot.element("text", label, "x", x.at(tick), "y", "100%", "dy", "1.4em");
        }
        plot.element(
                "text", logarithmic ? "weight (logarithmic scale)" : "weight", "x", "50%", "y", "100%", "dy", "2.8em");
        return plot.element("text", "rows", "class", "end", "x", "-8", "y", "-1em")
                .close()
                .close();
    }

    private void bar(Html plot, Scale x, double from, double height, int count) {
        plot.open(
                        "rect",
                        "class",
                        !logarithmic && from < 0 ? "alarm" : "main",
                        "x",
                        x.at(from),
                        "y",
                        Scale.length(1 - height),
                        "width",
                        Scale.length(width / (x.high() - x.low())),
                        "height",
                        Scale.length(height))
                .element("title", Digits.count(count, "row"))
                .close();
    }
}
