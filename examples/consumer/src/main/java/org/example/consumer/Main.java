package org.example.consumer;

import java.nio.file.Path;
import org.gec.core.Calibration;
import org.gec.core.Calibrator;
import org.gec.core.Table;
import org.gec.core.Totals;
import org.gec.io.DataFiles;
import org.gec.io.Results;

/** Calibrates the quickstart example, whose folder is the argument, in two steps. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Table sample = DataFiles.readTable(Path.of(arguments[0], "sample.csv"));
        Totals totals = DataFiles.readTotals(Path.of(arguments[0], "totals.csv"));

        Calibration fit = Calibrator.of("sex + region + income")
                .propensity("age + education", "probit")
                .entropy("el")
                .outcome("spending")
                .fit(sample, totals);

        System.out.print(Results.of(fit).table());
    }
}
