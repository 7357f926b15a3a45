package org.gec.io.internal.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gec.core.BadInputException;
import org.gec.io.internal.files.FileErrors;
import org.gec.io.internal.files.InputBytes;
import org.gec.io.internal.files.Limits;
import org.gec.io.internal.files.Scratch;
import org.gec.io.spi.ParquetCodec;

/** Has the Parquet extension spell a file as comma-separated text. */
final class ParquetText {
    private ParquetText() {}

    static Text read(String name, byte[] bytes, Hints hints) {
        ParquetCodec codec = hints.parquet();
        try (Scratch scratch = new Scratch()) {
            Path parquet = Files.write(scratch.file("in.parquet"), bytes);
            Path csv = scratch.file("rows.csv");
            try {
                codec.toCsv(parquet, csv, Limits.FILE_BYTES);
            } catch (IOException failure) {
                String reason = String.valueOf(failure.getMessage()).replace(parquet.toString(), name);
                throw new BadInputException("damaged-file", name + " cannot be read as Parquet: " + reason, failure);
            }
            if (Files.size(csv) > Limits.FILE_BYTES) {
                throw Limits.tooLarge(name + ", as text,", Limits.FILE_BYTES);
            }
            byte[] text = InputBytes.read(csv, Limits.FILE_BYTES);
            return new Text(name, Format.PARQUET, text, 0, false, null, hints.workers());
        } catch (IOException failure) {
            throw FileErrors.cannotWrite(Path.of(System.getProperty("java.io.tmpdir")), failure);
        }
    }
}
