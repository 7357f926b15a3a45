package org.gec.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gec.core.BadInputException;
import org.gec.core.Plugins;
import org.gec.core.spi.Cluster;
import org.junit.jupiter.api.Test;

/** A register is summed by executors in processes of their own in .ci/spark. */
class SparkClusterTest {
    private static int square(int piece, Plugins plugins) {
        if (piece == 30 || piece == 35) {
            throw new BadInputException("ragged-row", "piece " + piece);
        }
        return piece * piece;
    }

    @Test
    void resultsAndRefusalsComeInTheirTurn() {
        try (Cluster cluster = new SparkCluster().configure(Map.of("spark.master", "local[2]"), Plugins.standard())) {
            List<Integer> squares = new ArrayList<>();
            BadInputException refusal = assertThrows(
                    BadInputException.class, () -> cluster.run(40, SparkClusterTest::square, squares::add));
            assertEquals("piece 30", refusal.getMessage());
            assertEquals(IntStream.range(0, 30).mapToObj(piece -> piece * piece).toList(), squares);

            squares.clear();
            cluster.run(40, SparkClusterTest::square, square -> squares.add(square) && square < 29 * 29);
            assertEquals(30, squares.size(), "a refusal past the reader's last piece does not count");
        }
    }
}
