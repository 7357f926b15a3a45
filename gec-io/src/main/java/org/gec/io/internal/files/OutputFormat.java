package org.gec.io.internal.files;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import org.gec.core.BadInputException;

/** What the name of a file of weights asks for: its extension in lower case, and whether {@code .gz} follows. */
public record OutputFormat(String extension, boolean packed) {
    /** Other programs would take CSV under these names for a damaged file. */
    private static final Set<String> UNWRITTEN =
            Set.of("xls xlsm xlsb ods json html xml sav dta sas7bdat rds rdata feather arrow zip bz2 xz zst pdf"
                    .split(" ", -1));

    /** Reads the name, and refuses a format that GEC does not write. */
    public static OutputFormat of(Path output) {
        String name = String.valueOf(output.getFileName()).toLowerCase(Locale.ROOT);
        boolean packed = name.endsWith(".gz");
        String inner = packed ? name.substring(0, name.length() - 3) : name;
        String extension = inner.contains(".") ? inner.substring(inner.lastIndexOf('.') + 1) : "";
        if (UNWRITTEN.contains(extension)) {
            throw new BadInputException(
                    "unsupported-format",
                    "Weights cannot be written as ." + extension + " (" + output
                            + "). End the name with .csv, .tsv, .csv.gz, .xlsx or .parquet.");
        }
        return new OutputFormat(extension, packed);
    }
}
