package org.gec.cli;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.gec.core.Calibration;
import org.gec.core.Calibrator;
import org.gec.core.Column;
import org.gec.core.Table;
import org.gec.core.Totals;
import org.gec.io.Results;

/**
 * Fits a made-up sample on a spare core while the command's own thread parses its arguments and reads its files. Most of a small
 * command's time goes into loading and linking code on its first use, and the real fit then finds that done.
 */
final class HeadStart implements Runnable {
    /** Two blocks of SHA-256, so that each call takes the path for several blocks, as a file's do. */
    private static final int HASHED_BYTES = 128;

    /** Enough under the thresholds that the launcher's options give to the digest. */
    private static final int CALLS_UNTIL_OPTIMISED = 300;

    private final boolean asJson;

    HeadStart(boolean asJson) {
        this.asJson = asJson;
    }

    /** Starts it if the command will fit weights, there is a core to spare, and the user has not limited the threads. */
    static void giveTo(String[] arguments) {
        if (arguments.length < 3
                || !arguments[0].equals("calibrate")
                || Runtime.getRuntime().availableProcessors() < 2) {
            return;
        }
        for (String argument : arguments) {
            if (argument.startsWith("--threads")) {
                return;
            }
        }
        Thread thread = new Thread(new HeadStart(Format.asksForJson(arguments)), "gec-head-start");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void run() {
        try {
            if (asJson) {
                hashZeros();
            }
            Results results = Results.of(fit());
            String unused = asJson ? results.json() : results.table();
        } catch (NoSuchAlgorithmException | RuntimeException | Error ignored) {
            // The command will meet whatever is broken too, and report it in its own words.
        }
    }

    /** Makes the JIT compile SHA-256 while it has nothing else to do. Until then, hashing the files is ten times slower. */
    private static void hashZeros() throws NoSuchAlgorithmException {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        byte[] zeros = new byte[HASHED_BYTES];
        for (int call = 0; call < CALLS_UNTIL_OPTIMISED; call++) {
            digest.update(zeros);
        }
    }

    /** Returns the fit of eight synthetic rows, with a category and a number. */
    static Calibration fit() {
        Table sample = Table.of(
                Column.ofCategories("group", new String[] {"a", "b", "a", "b", "a", "b", "a", "b"}),
                Column.ofNumbers("x", new double[] {1, 2, 3, 4, 5, 6, 7, 8}),
                Column.ofNumbers("y", new double[] {2, 1, 4, 3, 7, 5, 6, 9}));
        Totals totals = Totals.builder()
                .size(80)
                .total("group", "a", 42)
                .total("group", "b", 38)
                .total("x", 370)
                .build();
        return Calibrator.create().threads(1).outcome("y").fit(sample, totals);
    }
}
