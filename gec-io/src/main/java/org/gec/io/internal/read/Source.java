package org.gec.io.internal.read;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.BiFunction;
import org.gec.core.BadInputException;
import org.gec.core.Column;
import org.gec.core.Totals;
import org.gec.core.spi.FileFormat;
import org.gec.core.support.Guarded;
import org.gec.core.support.Lazy;
import org.gec.io.internal.files.FileAccess;
import org.gec.io.internal.files.InputBytes;
import org.gec.io.internal.files.Limits;
import org.jspecify.annotations.Nullable;

/** A file's bytes, which its format parses when first asked for a table or for totals. Thread-safe. */
public final class Source {
    private final String name;
    private final byte[] content;
    private final Guarded<FileFormat> format;
    private final Hints hints;
    private final Findings findings = new Findings();
    private final Lazy<FileFormat.Contents> contents = new Lazy<>(this::read);

    /** Takes over the bytes as they were stored, and refuses a format that is not read. */
    public Source(String name, byte[] stored, Hints hints) {
        this.name = name;
        this.hints = hints;
        boolean packed = stored.length > 1 && stored[0] == 0x1F && stored[1] == (byte) 0x8B;
        content = packed ? InputBytes.gunzip(name, stored) : stored;
        format = Formats.reading(name, content, hints.plugins());
        findings.fact("format", format.plugin().id());
        if (packed) {
            findings.fact("compression", "gzip");
        }
    }

    /** Returns what messages call the file. */
    public String name() {
        return name;
    }

    /** Returns the table, as its format gave it. */
    public FileFormat.Contents contents() {
        return contents.get();
    }

    /** Returns the totals, as the format reads them or else as {@code fromCells} finds them in its table. */
    public Totals totals(BiFunction<Grid, FileFormat.Input, Totals> fromCells) {
        return call(
                "readTotals",
                file -> format.plugin()
                        .readTotals(file)
                        .orElseGet(() -> fromCells.apply(Sheet.of(name, contents()), file)));
    }

    /** Returns what the user said of the file. */
    public Hints hints() {
        return hints;
    }

    /** Returns what has been found out so far. */
    public Findings findings() {
        return findings;
    }

    private FileFormat.Contents read() {
        FileFormat.Contents read = call("read", format.plugin()::read);
        if (format.get("table", read::table).rowCount() == 0) {
            throw new BadInputException("empty-table", name + " has columns but no rows.");
        }
        return read;
    }

    private interface Parser<T> {
        T parse(FileFormat.Input file) throws IOException;
    }

    private <T> T call(String method, Parser<T> parser) {
        return Limits.withinMemory(name, () -> {
            try (Reading file = new Reading()) {
                return format.get(method, () -> parser.parse(file));
            } catch (IOException failure) {
                String reason = failure.getMessage() == null ? "it is damaged or cut short" : failure.getMessage();
                throw new BadInputException(
                        "damaged-file",
                        name + " cannot be read as " + format.plugin().id() + ": " + reason,
                        failure);
            }
        });
    }

    final class Reading extends FileAccess implements FileFormat.Input {
        Reading() {
            super(name, hints.plugins(), hints.threads(), findings::notice);
        }

        @Override
        public byte[] bytes() {
            return content;
        }

        @Override
        public @Nullable Charset encoding() {
            return hints.encoding();
        }

        @Override
        public @Nullable Character separator() {
            return hints.separator();
        }

        @Override
        public @Nullable Character decimalMark() {
            return hints.decimalMark();
        }

        @Override
        public @Nullable String sheet() {
            return hints.sheet();
        }

        @Override
        public @Nullable Integer headerRow() {
            return hints.headerRow();
        }

        @Override
        public @Nullable List<String> missingValues() {
            return hints.missingValues();
        }

        @Override
        public boolean isExpected(String column) {
            return hints.expected().test(column);
        }

        @Override
        public void detected(String key, String value) {
            findings.fact(key, value);
        }

        @Override
        public Column interpret(Column column) {
            return CodedColumn.interpret(column, this).described(column.description());
        }
    }
}
