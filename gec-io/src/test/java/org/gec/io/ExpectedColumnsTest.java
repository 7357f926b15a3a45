package org.gec.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.gec.core.Column;
import org.gec.core.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Saying which columns are expected changes no value of a synthetic file. */
class ExpectedColumnsTest {
    private static final int ROWS = 30_000;
    private static final ReadOptions ONLY_X = ReadOptions.defaults().expecting("x"::equals);

    @TempDir
    Path folder;

    private Path write(String header, IntFunction<String> line) throws IOException {
        StringBuilder text = new StringBuilder(header + "\n");
        for (int row = 0; row < ROWS; row++) {
            text.append(line.apply(row)).append('\n');
        }
        return Files.writeString(folder.resolve("sample.csv"), text);
    }

    @Test
    void otherColumnsAreParsedOnlyWhenUsedAndThenAsUsual() throws IOException {
        Path path = write(
                "x,late,answer,z",
                row -> row + ".5," + (row == ROWS - 9 ? "many" : row) + "," + (row % 3 == 0 ? "NA" : "yes") + ","
                        + (row % 7 == 0 ? "none" : row % 7));
        DataFile plain = DataFiles.read(path);
        DataFile file = DataFiles.read(path, ONLY_X);
        Table some = file.table().rows(ROWS - 9, 0, 4);
        assertArrayEquals(new double[] {ROWS - 8.5, 0.5, 4.5}, some.column("x").toNumbers());
        assertEquals(List.of(), file.notices());
        for (Column expected : plain.table().rows(ROWS - 9, 0, 4).columns()) {
            Column column = some.column(expected.name());
            assertEquals(expected.isNumeric(), column.isNumeric());
            assertEquals(String.valueOf(expected.numberProblem()), String.valueOf(column.numberProblem()));
            assertEquals(expected.levels(), column.levels());
            assertArrayEquals(expected.toNumbers(), column.toNumbers());
        }
        assertFalse(plain.notices().isEmpty());
        assertEquals(plain.notices(), file.notices());
    }

    @Test
    void anUnusedColumnStillTellsOfTheDecimalMark() throws IOException {
        Path path = write("x,rate", row -> "\"1,23" + row % 4 + "\"," + (row < ROWS / 2 ? "2" : "\"2,5\""));
        assertEquals(1.231, DataFiles.readTable(path).column("x").number(1));
        assertEquals(1.231, DataFiles.readTable(path, ONLY_X).column("x").number(1));
    }

    @Test
    void soItDoesWhereAllUsedNumbersAreWhole() throws IOException {
        DataFile file = DataFiles.read(write("x;rate", row -> row + ";" + (row < ROWS / 2 ? "2" : "2,5000")), ONLY_X);
        assertNotNull(file.table());
        assertEquals("comma", file.detected().get("decimal"));
    }
}
