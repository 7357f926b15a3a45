package org.gec.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the usual commands on the examples, so that the launcher can archive the classes that they load. */
public final class Rehearsal {
    private static final List<String> COMMANDS = List.of(
            "calibrate IN/quickstart/sample.csv --totals IN/quickstart/totals.csv --outcome spending,volunteers"
                    + " --output OUT/weights.csv",
            "calibrate IN/quickstart/sample.csv --population IN/quickstart/cells.csv --population-weight count"
                    + " --propensity age --model sex+region --entropy el --outcome spending --by region --format json"
                    + " --output OUT/weights.csv --report OUT/report.html --banner sex --tables OUT/tables.xlsx",
            "calibrate IN/quickstart/sample.csv --totals IN/quickstart/totals.csv --propensity income --model income"
                    + " --entropy el --outcome spending --format json",
            // The weights have more digits than the examples' numbers, and so load another parser.
            "calibrate OUT/weights.csv --base-weight gec_weight --outcome spending",
            // A large file is read and raked in other ways.
            "totals --population OUT/large.csv --population-weight x1 --model a+b+c --output OUT/margins.csv",
            "totals --population OUT/large.csv --population-weight x1 --model a+x1 --output OUT/mixed.csv",
            "calibrate OUT/large.csv --totals OUT/margins.csv --outcome y --format json --variance bootstrap --resamples 2",
            "calibrate OUT/large.csv --totals OUT/mixed.csv --outcome y",
            "simulate IN/studies/double-robustness.yaml --replicates 2");

    private static final int LARGE_ROWS = 21_000;

    private Rehearsal() {}

    /** Takes the folder of the examples, and an empty one to write in. */
    public static void main(String[] folders) throws IOException {
        // A real command loads these in Main.main, which the rehearsed ones do not go through.
        new HeadStart(true).run();
        StandardStreams.err().flush();
        System.exit(run(Path.of(folders[0]), Path.of(folders[1])));
    }

    /** Returns the highest exit code. */
    static int run(Path examples, Path scratch) throws IOException {
        Files.writeString(scratch.resolve("large.csv"), syntheticRows());
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        int highest = 0;
        for (String command : COMMANDS) {
            List<String> words = new ArrayList<>();
            for (String word : command.split(" ", -1)) {
                Path folder = word.startsWith("IN/") ? examples : word.startsWith("OUT/") ? scratch : null;
                words.add(
                        folder == null
                                ? word
                                : folder.resolve(word.substring(word.indexOf('/') + 1))
                                        .toString());
            }
            highest = Math.max(highest, Main.run(nowhere, nowhere, words.toArray(String[]::new)));
        }
        return highest;
    }

    /** Its three categories have too many combinations for equal rows to be merged, as a survey's margins do. */
    private static String syntheticRows() {
        StringBuilder rows = new StringBuilder("id,a,b,c,x1,y\n");
        for (int row = 0; row < LARGE_ROWS; row++) {
            rows.append(row + ",a" + row % 21 + ",b" + row % 22 + ",c" + row % 23 + "," + (10 + row % 3 + row % 7)
                    + ".5," + row % 11 + "\n");
        }
        return rows.toString();
    }
}
