package org.gec.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.gec.core.BadInputException;
import org.gec.core.Column;
import org.gec.core.Notice;
import org.gec.core.Table;

/** Files in a test's folder, and tables spelled for comparison. */
final class Fixtures {
    private final Path folder;

    Fixtures(Path folder) {
        this.folder = folder;
    }

    Path file(String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Path file(String text) {
        return file(text, "UTF-8");
    }

    Path file(String text, String encoding) {
        return file("data.csv", text.getBytes(Charset.forName(encoding)));
    }

    DataFile read(String text) {
        return DataFiles.read(file(text));
    }

    Table table(String text) {
        return read(text).table();
    }

    /** Spells numeric columns as numbers and others as labels. */
    static String spell(Table table) {
        StringJoiner all = new StringJoiner(" ");
        for (Column column : table.columns()) {
            all.add(column.name()
                    + IntStream.range(0, table.rowCount())
                            .mapToObj(row -> column.isNumeric() ? "" + column.number(row) : column.label(row))
                            .toList());
        }
        return all.toString();
    }

    static List<String> codes(List<Notice> notices) {
        return notices.stream().map(Notice::code).toList();
    }

    static BadInputException assertRefused(String code, Runnable action, String... mentions) {
        BadInputException refusal = assertThrows(BadInputException.class, action::run);
        assertEquals(code, refusal.code(), refusal.getMessage());
        for (String mention : mentions) {
            assertTrue(refusal.getMessage().contains(mention), refusal.getMessage());
        }
        return refusal;
    }
}
