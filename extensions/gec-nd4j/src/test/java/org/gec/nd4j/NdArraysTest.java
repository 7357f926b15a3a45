package org.gec.nd4j;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.IntStream;
import org.gec.core.BadInputException;
import org.gec.core.Calibrator;
import org.gec.core.Column;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

class NdArraysTest {
    private static final Calibrator LINEAR = Calibrator.create().entropy("sl").backend("nd4j");

    private final INDArray x = Nd4j.createFromArray(new double[][] {{1, 0}, {1, 1}, {1, 2}});

    @Test
    void takesAndReturnsArrays() {
        INDArray weights = NdArrays.calibrate(LINEAR, x, Nd4j.createFromArray(9.0, 11.0));
        assertArrayEquals(new double[] {2, 3, 4}, weights.toDoubleVector(), 1e-12);
    }

    @Test
    void addsNoIntercept() {
        INDArray weights = NdArrays.calibrate(LINEAR, x.getColumn(1, true), Nd4j.createFromArray(10.0));
        assertArrayEquals(new double[] {0, 2, 4}, weights.toDoubleVector(), 1e-12);
    }

    @Test
    void startsFromBaseWeights() {
        INDArray base = Nd4j.createFromArray(1f, 4f, 1f);
        INDArray weights = NdArrays.calibrate(LINEAR, x, Nd4j.createFromArray(9, 9), base);
        assertArrayEquals(new double[] {2, 5, 2}, weights.toDoubleVector(), 1e-12);
    }

    @Test
    void readsAnyOrderTypeAndView() {
        INDArray transposed =
                Nd4j.createFromArray(new int[][] {{1, 1, 1}, {0, 1, 2}}).transpose();
        for (INDArray matrix : List.of(x, x.dup('f'), x.castTo(DataType.FLOAT), transposed)) {
            Column second = NdArrays.table(matrix, "one", "x").column("x");
            assertArrayEquals(
                    new double[] {0, 1, 2},
                    IntStream.range(0, second.size())
                            .mapToDouble(second::number)
                            .toArray());
        }
        assertEquals(
                2, NdArrays.table(x.getRow(2, true), "one", "x").column("x").number(0));
    }

    @Test
    void refusesShapesThatDoNotFit() {
        assertEquals(
                "The matrix has 2 columns, but 3 totals.",
                assertThrows(BadInputException.class, () -> NdArrays.calibrate(LINEAR, x, Nd4j.ones(3)))
                        .getMessage());
        assertEquals(
                "bad-shape",
                assertThrows(BadInputException.class, () -> NdArrays.column("y", x))
                        .code());
        assertEquals(
                "bad-shape",
                assertThrows(BadInputException.class, () -> NdArrays.table(Nd4j.ones(3), "a"))
                        .code());
    }
}
