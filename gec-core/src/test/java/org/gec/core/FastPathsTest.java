package org.gec.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gec.api.backend.Backend;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.Kernel;
import org.gec.api.backend.RowFunction;
import org.gec.api.backend.Workers;
import org.gec.core.internal.kernel.JavaBackend;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The solver's short cuts on large problems, against weights that are known or that the plain path gives. */
class FastPathsTest {
    private static final int WIDE = 100;

    /** The plain loops behind a kernel that offers nothing more, so that every short cut of a built-in backend is off. */
    private static final class Plain implements Backend {
        @Override
        public String id() {
            return "plain";
        }

        @Override
        public String description() {
            return "no short cuts";
        }

        @Override
        public Kernel prepare(DesignMatrix matrix, Workers workers) {
            Kernel kernel = new JavaBackend().prepare(matrix, workers);
            return new Kernel() {
                @Override
                public void multiply(double[] coefficients, double[] rowValues) {
                    kernel.multiply(coefficients, rowValues);
                }

                @Override
                public void multiplyTransposed(double[] rowValues, double[] columnSums) {
                    kernel.multiplyTransposed(rowValues, columnSums);
                }

                @Override
                public void sweep(double[] coefficients, RowFunction function, double[] columnSums) {
                    kernel.sweep(coefficients, function, columnSums);
                }

                @Override
                public void crossProduct(double[] rowWeights, double[][] product) {
                    kernel.crossProduct(rowWeights, product);
                }
            };
        }
    }

    private static double[] tilted(Synthetic data, double strength) {
        double[] score = data.score();
        return data.values(row -> 20 * Math.exp(strength * score[row]));
    }

    @ParameterizedTest
    @ValueSource(strings = {"kl", "el", "sl"})
    void aWideProblemHasThePlainPathsWeightsAtAnyNumberOfThreads(String entropy) {
        Synthetic data = new Synthetic(1, 3000, WIDE);
        Totals totals = data.totals(tilted(data, 1));
        Calibrator calibrator = Calibrator.of(data.model()).option("entropy", entropy);
        double[] weights = calibrator.threads(1).fit(data.table(), totals).weights();
        Synthetic.assertClose(
                calibrator.backend(new Plain()).fit(data.table(), totals).weights(), weights, 1e-8);
        assertArrayEquals(
                weights, calibrator.threads(3).fit(data.table(), totals).weights());
    }

    /** Each column keeps a hundredth of its length beside the ones before it, and yet the last is a combination of them. */
    @Test
    void singlePrecisionHidesNoDependence() {
        Synthetic data = new Synthetic(2, 3000, WIDE);
        double[][] x = data.numbers;
        double[][] parts = x.clone();
        for (int j = 1; j < 4; j++) {
            int own = j;
            x[j] = data.values(row -> parts[own - 1][row] + 0.1 * parts[own][row]);
        }
        x[4] = parts[3];
        double[] known = tilted(data, 1);
        Calibration fit = Calibrator.of(data.model()).fit(data.table(), data.totals(known));
        Calibration plain = Calibrator.of(data.model()).backend(new Plain()).fit(data.table(), data.totals(known));
        Synthetic.assertClose(known, fit.weights(), 1e-7);
        assertEquals(plain.balance(), fit.balance());
    }

    @Test
    void aWideProblemWithoutASolutionIsStillRefused() {
        Synthetic data = new Synthetic(3, 3000, WIDE);
        data.numbers[0] = data.values(row -> data.random.nextDouble());
        double[] weights = data.values(row -> data.numbers[0][row] < 0.5 ? -10 : 20);
        assertThrows(
                NoSolutionException.class, () -> Calibrator.of(data.model()).fit(data.table(), data.totals(weights)));
    }

    @Test
    void aSampleWithFarTooFewOfALevelGetsItsKnownWeights() {
        Synthetic data = new Synthetic(4, 2000, 3);
        double[] mild = tilted(data, 0.5);
        double[] known = data.values(row -> mild[row] * (data.a[row].equals("a1") ? 30 : 1));
        Synthetic.assertClose(
                known,
                Calibrator.of(data.model())
                        .fit(data.table(), data.totals(known))
                        .weights(),
                1e-8);
    }

    /** On the most rows, some of them guide the solve, unless those lack a rare level. */
    @ParameterizedTest
    @CsvSource({"140000, false", "400000, false", "400000, true"})
    void manyMarginsAreRakedToTheirKnownWeights(int rows, boolean withRareLevel) {
        Random random = new Random(5);
        double[] known = new double[rows];
        Arrays.fill(known, 10);
        List<Column> columns = new ArrayList<>();
        for (int levels : new int[] {2, 5, 6, 7, 10, 14, 17, 51}) {
            double[] factors = random.doubles(levels, 0.6, 1.5).toArray();
            String[] labels = new String[rows];
            for (int row = 0; row < rows; row++) {
                int level = random.nextInt(levels);
                labels[row] = "c" + level;
                known[row] *= factors[level];
            }
            if (withRareLevel && levels == 2) {
                labels[200] = "rare";
                known[200] *= 3;
            }
            columns.add(Column.ofCategories("m" + levels, labels));
        }
        Table sample = Table.of(columns);
        Population population = Population.ofCells(sample.with(Column.ofNumbers("count", known)), "count");
        Calibrator calibrator = Calibrator.of(".");
        double[] weights = calibrator.threads(1).fit(sample, population).weights();
        Synthetic.assertClose(known, weights, 1e-8);
        assertArrayEquals(weights, calibrator.threads(3).fit(sample, population).weights());
    }

    /** Returns enough rows, and combinations of levels, for raking by products of factors. The column d has base weights. */
    private static Table margins(Random random) {
        int rows = 24_000;
        List<Column> columns = new ArrayList<>();
        for (int levels : new int[] {20, 25, 30}) {
            columns.add(Column.ofCategories(
                    "m" + levels,
                    random.ints(rows, 0, levels).mapToObj(level -> "c" + level).toArray(String[]::new)));
        }
        columns.add(Column.ofNumbers("d", random.doubles(rows, 1, 30).toArray()));
        columns.add(Column.ofNumbers("y", random.doubles(rows).toArray()));
        return Table.of(columns);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "bregman", "distance"})
    void marginsAndTheirBootstrapHaveThePlainPathsWeights(String method) {
        Random random = new Random(7);
        Table sample = margins(random);
        Population population = Population.ofCells(
                sample.with(Column.ofNumbers(
                        "count", random.doubles(sample.rowCount(), 0, 90).toArray())),
                "count");
        Calibrator calibrator =
                Calibrator.of("m20 + m25 + m30").option("variance", "bootstrap").option("resamples", "3");
        if (!method.isEmpty()) {
            calibrator = calibrator.option("base-weight", "d").option("method", method);
        }
        Calibration fit = calibrator.fit(sample, population);
        Calibration plain = calibrator.backend(new Plain()).fit(sample, population);
        Synthetic.assertClose(plain.weights(), fit.weights(), 1e-9);
        for (int replicate = 0; replicate < 3; replicate++) {
            assertArrayEquals(
                    plain.replicateWeights().orElseThrow().weights(replicate),
                    fit.replicateWeights().orElseThrow().weights(replicate),
                    1e-6);
        }
        assertEquals(plain.mean("y").se(), fit.mean("y").se(), 1e-10);
    }

    /** Raking by products must leave such weights to the checks that follow Newton's method. */
    @Test
    void aLevelWhoseWeightsAllButVanishIsStillWarnedOf() {
        Table sample = margins(new Random(8));
        double[] counts = IntStream.range(0, sample.rowCount())
                .mapToDouble(row -> "c3".equals(sample.column("m25").label(row)) ? 1e-7 : 50)
                .toArray();
        Population population = Population.ofCells(sample.with(Column.ofNumbers("count", counts)), "count");
        Calibration fit = Calibrator.of("m20 + m25 + m30").fit(sample, population);
        Synthetic.assertClose(counts, fit.weights(), 1e-8);
        assertTrue(
                fit.warnings().stream().anyMatch(warning -> warning.code().equals("vanishing-weights")),
                fit.warnings()::toString);
    }

    /** A replicate's weights are m·exp(x′λ), so raking the rows that it draws, from base weights m, must give them again. */
    @ParameterizedTest
    @ValueSource(ints = {8, WIDE})
    void replicatesThatShareTheFitsHessianAreTheirOwnOptima(int numeric) {
        Synthetic data = new Synthetic(6, numeric == WIDE ? 4000 : 20_000, numeric);
        Totals totals = data.totals(tilted(data, 1));
        Table sample = data.table();
        int replicates = 2;
        List<double[]> counts = new ArrayList<>();
        for (int replicate = 1; replicate <= replicates; replicate++) {
            double[] drawn = data.values(row -> data.random.nextInt(3));
            counts.add(drawn);
            sample = sample.with(Column.ofNumbers("rep" + replicate, drawn));
        }
        sample = sample.with(Column.ofNumbers("one", data.values(row -> 1)));
        Calibrator calibrator = Calibrator.of(data.model());
        ReplicateWeights found = calibrator
                .option("base-weight", "one")
                .option("replicates", "rep")
                .option("replicate-scale", "0.5")
                .fit(sample, totals)
                .replicateWeights()
                .orElseThrow();
        for (int replicate = 0; replicate < replicates; replicate++) {
            double[] drawn = counts.get(replicate);
            int[] rows =
                    IntStream.range(0, data.rows).filter(row -> drawn[row] > 0).toArray();
            double[] alone = calibrator
                    .backend(new Plain())
                    .option("base-weight", "rep" + (replicate + 1))
                    .fit(sample.rows(rows), totals)
                    .weights();
            double[] weights = found.weights(replicate);
            Synthetic.assertClose(
                    alone, Arrays.stream(rows).mapToDouble(row -> weights[row]).toArray(), 1e-8);
        }
    }
}
