package org.gec.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;

/** A seeded synthetic sample: two factors, some skewed numbers and an outcome. Totals follow from chosen weights. */
final class Synthetic {
    final Random random;
    final int rows;
    final String[] a;
    final String[] b;
    final double[][] numbers;
    final double[] y;
    final double[] d;

    Synthetic(long seed, int rows, int numeric) {
        random = new Random(new SplittableRandom(seed).nextLong());
        this.rows = rows;
        a = levels("a", 2 + random.nextInt(3));
        Arrays.sort(a);
        b = levels("b", 2 + random.nextInt(Math.min(8, rows / 10)));
        numbers = new double[numeric][];
        for (int j = 0; j < numeric; j++) {
            boolean skewed = random.nextBoolean();
            numbers[j] = values(row -> skewed ? Math.exp(random.nextGaussian()) : random.nextGaussian());
        }
        y = values(row -> a[row].charAt(1) - '0' + (numeric > 0 ? numbers[0][row] : 0) + random.nextGaussian());
        d = values(row -> 2 + 10 * Math.exp(random.nextGaussian() / 2));
    }

    private String[] levels(String prefix, int count) {
        return IntStream.range(0, rows)
                .mapToObj(row ->
                        prefix + (row < 3 * count ? row / 3 : (int) (count * Math.pow(random.nextDouble(), 1.5))))
                .toArray(String[]::new);
    }

    double[] values(IntToDoubleFunction ofRow) {
        return IntStream.range(0, rows).mapToDouble(ofRow).toArray();
    }

    Table table() {
        Table table = Table.of(
                Column.ofCategories("a", a),
                Column.ofCategories("b", b),
                Column.ofNumbers("y", y),
                Column.ofNumbers("d", d));
        for (int j = 0; j < numbers.length; j++) {
            table = table.with(Column.ofNumbers("x" + j, numbers[j]));
        }
        return table;
    }

    List<String> terms() {
        return Stream.concat(
                        Stream.of("a", "b"), IntStream.range(0, numbers.length).mapToObj(j -> "x" + j))
                .toList();
    }

    String model() {
        return String.join(" + ", terms());
    }

    /** Returns the population in which each row stands for this many units. */
    Population population(double[] weights) {
        return Population.ofCells(table().with(Column.ofNumbers("count", weights)), "count");
    }

    /** Returns the totals under these weights, which may be negative. */
    Totals totals(double[] weights) {
        Totals.Builder totals = Totals.builder();
        Map<String, Double> counts = new TreeMap<>();
        for (int row = 0; row < rows; row++) {
            counts.merge(a[row], weights[row], Double::sum);
            counts.merge(b[row], weights[row], Double::sum);
        }
        counts.forEach((level, count) -> totals.total(level.substring(0, 1), level, count));
        for (int j = 0; j < numbers.length; j++) {
            totals.total("x" + j, dot(weights, numbers[j]));
        }
        return totals.build();
    }

    /** Returns the model matrix with dummies, less each factor's first level. */
    SimpleMatrix dense() {
        List<double[]> columns = new ArrayList<>(List.of(values(row -> 1)));
        for (String[] factor : List.of(a, b)) {
            Arrays.stream(factor)
                    .distinct()
                    .sorted()
                    .skip(1)
                    .forEach(level -> columns.add(values(row -> factor[row].equals(level) ? 1 : 0)));
        }
        columns.addAll(List.of(numbers));
        return new SimpleMatrix(columns.toArray(double[][]::new)).transpose();
    }

    /** Returns x′β for a random β, scaled to lie within ±1. */
    double[] score() {
        SimpleMatrix x = dense();
        double[] beta = random.doubles(x.getNumCols(), -1, 1).toArray();
        double[] score = x.mult(new SimpleMatrix(beta)).getDDRM().data;
        double largest = Arrays.stream(score).map(Math::abs).max().orElseThrow();
        return values(row -> score[row] / largest);
    }

    /** Checks Σωx against Σ(wanted)x on the dummy matrix, apart from anything that the solver computed. */
    void assertSameTotals(double[] wanted, double[] weights) {
        SimpleMatrix x = dense();
        for (int j = 0; j < x.getNumCols(); j++) {
            double[] column = x.getColumn(j).getDDRM().data;
            double size = Arrays.stream(values(
                            row -> Math.abs(weights[row]) * (Math.abs(column[row]) + (column[row] % 1 == 0 ? 0 : 3))))
                    .sum();
            assertEquals(dot(wanted, column), dot(weights, column), 2e-10 * size, "column " + j);
        }
    }

    static double dot(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(i -> first[i] * second[i])
                .sum();
    }

    static void assertClose(double[] expected, double[] actual, double relative) {
        assertArrayEquals(
                expected,
                actual,
                relative * Arrays.stream(expected).map(Math::abs).max().orElseThrow());
    }

    /** Returns the residuals of a weighted least-squares fit. */
    static double[] residuals(SimpleMatrix x, double[] weights, double[] response) {
        SimpleMatrix weighted = x.transpose().mult(SimpleMatrix.diag(weights));
        SimpleMatrix values = new SimpleMatrix(response);
        return values.minus(x.mult(weighted.mult(x).solve(weighted.mult(values))))
                .getDDRM()
                .data;
    }
}
