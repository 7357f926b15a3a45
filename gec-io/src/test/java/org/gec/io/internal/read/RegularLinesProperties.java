package org.gec.io.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.gec.api.backend.Workers;

class RegularLinesProperties {
    private static final List<String> REGULAR =
            List.of("", "7", "-0.25", " a b ", "é", "\"x\"", " \"x\" ", "\"a \"\"b\"\"\"", "\"\"", "z".repeat(150));
    private static final List<String> ODD =
            List.of("\"a,b\"", "\"a\nb\"", "5\" disc", "\r", "\n", ",", "\"", "\n \n", "\n,,\n", "\"\r\n\"");

    @Property(seed = "1", tries = 300)
    void fullRowsAreSplitAsTheTokenizerSplitsThem(@ForAll long seed) {
        assertTrue(agreesWithTokenizer(new Random(seed), 0));
    }

    @Property(seed = "2", tries = 3000)
    void otherRowsAreSplitThatWayTooOrElseLeftAlone(@ForAll long seed) {
        boolean unused = agreesWithTokenizer(new Random(seed), 0.04);
    }

    /** Returns whether random lines were taken as regular, and checks their cells if so. */
    private static boolean agreesWithTokenizer(Random random, double oddShare) {
        int width = 1 + random.nextInt(5);
        String header = "header\n";
        StringBuilder lines = new StringBuilder(header);
        for (int row = 0, rows = 1 + random.nextInt(20); row < rows; row++) {
            int filled = random.nextInt(width);
            for (int column = 0; column < width; column++) {
                List<String> cells = random.nextDouble() < oddShare ? ODD : REGULAR;
                lines.append(column == 0 ? "" : ",")
                        .append(column == filled && oddShare == 0 ? "1" : cells.get(random.nextInt(cells.size())));
            }
            lines.append(random.nextBoolean() ? "\n" : "\r\n");
        }
        int end = lines.toString().getBytes(UTF_8).length;
        Text text = new Text("lines", (lines + "\"after,\n").getBytes(UTF_8), 0, false, Workers.serial());
        CellBlock block = new CellBlock(width);
        if (!new RegularLines(text, ',').split(header.length(), end, block)) {
            assertEquals(0, block.rows);
            return false;
        }
        Tokenizer cells = text.cursor(',');
        int at = header.length();
        for (int row = 0; row < block.rows; row++) {
            assertEquals(at, block.rowStarts[row]);
            at = cells.read(at);
            assertFalse(cells.isBlankFrom(0));
            assertEquals(width, cells.count());
            for (int column = 0; column < width; column++) {
                assertEquals(cells.start(column), block.starts[row * width + column]);
                assertEquals(cells.end(column), block.ends[row * width + column]);
            }
        }
        assertEquals(end, at);
        return true;
    }
}
