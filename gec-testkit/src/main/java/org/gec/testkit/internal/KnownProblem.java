package org.gec.testkit.internal;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.gec.core.Calibrator;
import org.gec.core.Column;
import org.gec.core.Table;
import org.gec.core.Totals;

/** A synthetic calibration whose totals are made from known weights, so that those weights are its only solution. */
final class KnownProblem {
    private final double[] weights;
    private final Table sample;
    private final Totals totals;

    /** Makes one from ρ′, as a function of a number in [0, 1] that is linear in the covariates. */
    KnownProblem(int rows, DoubleUnaryOperator weightAt) {
        SplittableRandom random = new SplittableRandom(1);
        weights = new double[rows];
        double[] age = new double[rows];
        double[] income = new double[rows];
        String[] region = new String[rows];
        double[] byRegion = new double[4];
        double ageTotal = 0;
        double incomeTotal = 0;
        for (int row = 0; row < rows; row++) {
            int level = random.nextInt(byRegion.length);
            region[row] = "r" + level;
            age[row] = 20 + 60 * random.nextDouble();
            income[row] = 1e5 * random.nextDouble();
            weights[row] = weightAt.applyAsDouble(0.1 * level + 0.4 * (age[row] - 20) / 60 + 0.3 * income[row] / 1e5);
            byRegion[level] += weights[row];
            ageTotal += weights[row] * age[row];
            incomeTotal += weights[row] * income[row];
        }
        sample = Table.of(
                Column.ofCategories("region", region),
                Column.ofNumbers("age", age),
                Column.ofNumbers("income", income));
        Totals.Builder known = Totals.builder().total("age", ageTotal).total("income", incomeTotal);
        for (int level = 0; level < byRegion.length; level++) {
            known.total("region", "r" + level, byRegion[level]);
        }
        totals = known.build();
    }

    double[] solve(Calibrator calibrator) {
        return calibrator.model("region + age + income").fit(sample, totals).weights();
    }

    void requireRecovered(Calibrator calibrator, double tolerance) {
        requireClose(weights, solve(calibrator), tolerance, "the weight that the totals were made from");
    }

    static void requireClose(double[] expected, double[] found, double tolerance, String meaning) {
        for (int row = 0; row < expected.length; row++) {
            if (!(Math.abs(found[row] - expected[row]) <= tolerance * Math.abs(expected[row]))) {
                throw new AssertionError("a solve gave row " + (row + 1) + " the weight " + found[row] + ", but "
                        + meaning + " is " + expected[row]);
            }
        }
    }
}
