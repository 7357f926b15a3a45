package org.gec.io;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gec.core.Calibration;
import org.gec.core.Calibrator;
import org.gec.core.Column;
import org.gec.core.Table;
import org.gec.core.Totals;

/** Synthetic fits that strain a layout: many levels, long and hostile labels, negative weights, huge units. */
public final class AwkwardFits {
    public static final String MARKUP = "<img src=x onerror=alert(1)></table>&amp;\"";
    public static final String FORMULA = "=SUM(A1:A9)";

    private static final int ROWS = 4000;

    private AwkwardFits() {}

    public static Table sample(int areas) {
        SplittableRandom random = new SplittableRandom(5);
        String[] kinds = {MARKUP, FORMULA, "서울특별시", "a_very_long_label_without_any_spaces_".repeat(4)};
        double[] x = random.doubles(ROWS).map(u -> -Math.log(1 - u)).toArray();
        return Table.of(
                Column.ofCategories(
                        "area",
                        IntStream.range(0, ROWS)
                                .mapToObj(row -> "area " + row % areas)
                                .toArray(String[]::new)),
                Column.ofCategories(
                        "kind",
                        random.ints(ROWS, 0, kinds.length)
                                .mapToObj(kind -> kinds[kind])
                                .toArray(String[]::new)),
                Column.ofNumbers("x", x),
                Column.ofNumbers(
                        "y",
                        IntStream.range(0, ROWS)
                                .mapToDouble(row -> row % 50 == 0 ? Double.NaN : 1e6 * (x[row] + random.nextDouble()))
                                .toArray()),
                Column.ofNumbers(
                        "constant", DoubleStream.generate(() -> 3).limit(ROWS).toArray()));
    }

    /** The mean of x lies so far below the sample's that linear weights turn negative. */
    public static Calibration fit(Calibrator calibrator, int areas) {
        Totals.Builder totals = Totals.builder();
        double size = 0;
        for (int area = 0; area < areas; area++) {
            totals.total("area", "area " + area, 1000 + 100 * (area % 7));
            size += 1000 + 100 * (area % 7);
        }
        return calibrator.fit(sample(areas), totals.total("x", 0.7 * size).build());
    }
}
