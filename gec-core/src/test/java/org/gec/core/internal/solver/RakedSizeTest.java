package org.gec.core.internal.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One standard normal column beside the intercept, under weights that add up to 100, so that the Hessian is 100 times the identity. */
class RakedSizeTest {
    private static double correction(double size, double total) {
        double[] targets = {size, total};
        double[] gradient = {100 - size, -total};
        return RakedSize.correction(new double[] {-gradient[0] / 100, -gradient[1] / 100}, gradient, targets);
    }

    /** For a normal x, the mean of exp(a + bx) is exp(a + b²/2). */
    @ParameterizedTest
    @CsvSource({"100, 50", "120, -30", "70, 10"})
    void aCorrectedStepMeetsTheSizeIfTheColumnsAreNormal(double size, double total) {
        double intercept = (size - 100) / 100 + correction(size, total);
        double slope = total / 100;
        assertEquals(size, 100 * Math.exp(intercept + slope * slope / 2), 1e-12);
    }

    @ParameterizedTest
    @CsvSource({"100, 200", "400, 10", "1, 10", "100, NaN"})
    void aLongStepIsLeftToTheLineSearch(double size, double total) {
        assertEquals(0, correction(size, total));
    }
}
