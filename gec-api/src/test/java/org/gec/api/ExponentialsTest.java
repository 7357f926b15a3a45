package org.gec.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExponentialsTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 30, 760})
    void isWithinTwoUnitsInTheLastPlace(double reach) {
        double[] values = new Random(1).doubles(100_000, -reach, reach).toArray();
        double[] results = new double[values.length];
        Exponentials.exp(values, -1, results, values.length);
        for (int i = 0; i < values.length; i++) {
            double exact = StrictMath.exp(values[i] - 1);
            assertEquals(exact, results[i], Double.isFinite(exact) ? 2 * Math.ulp(exact) : 0);
        }
    }

    @Test
    void keepsSpecialValuesAndLeavesTheRestAlone() {
        double[] values = {0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NaN, 1e300, 7};
        Exponentials.exp(values, 0, values, 5);
        assertArrayEquals(
                new double[] {1, 0, Double.POSITIVE_INFINITY, Double.NaN, Double.POSITIVE_INFINITY, 7}, values);
    }
}
