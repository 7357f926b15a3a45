package org.gec.testkit.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gec.api.Interval;

/** Where in a domain functions are tried. */
final class Points {
    private static final int COUNT = 140;

    private Points() {}

    /** Returns increasing points from 0.001 to 10,000 away from an end, or from 0 if there is none. */
    static double[] across(Interval domain) {
        return IntStream.rangeClosed(0, COUNT)
                .mapToDouble(i -> at(domain, (double) i / COUNT))
                .filter(domain::contains)
                .toArray();
    }

    /** Returns those points with more that are very near each finite end. */
    static double[] toTheEnds(Interval domain) {
        double[] points = across(domain);
        DoubleStream near = DoubleStream.of(1e-3, 1e-6)
                .flatMap(share -> DoubleStream.of(
                        domain.lower() + share * (points[0] - domain.lower()),
                        domain.upper() - share * (domain.upper() - points[points.length - 1])));
        return DoubleStream.concat(Arrays.stream(points), near.filter(domain::contains))
                .sorted()
                .toArray();
    }

    /** Maps [0, 1] onto the span of {@link #across}. */
    static double at(Interval domain, double place) {
        double lower = domain.lower();
        double upper = domain.upper();
        if (Double.isFinite(lower) && Double.isFinite(upper)) {
            return lower + (upper - lower) / (1 + Math.exp(7 - 14 * place));
        }
        if (Double.isFinite(lower)) {
            return lower + Math.pow(10, 7 * place - 3);
        }
        if (Double.isFinite(upper)) {
            return upper - Math.pow(10, 4 - 7 * place);
        }
        return Math.sinh(9.9 * (2 * place - 1));
    }
}
