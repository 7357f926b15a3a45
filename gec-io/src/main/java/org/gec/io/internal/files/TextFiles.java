package org.gec.io.internal.files;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.gec.core.Notice;
import org.jspecify.annotations.Nullable;

/** Reads a small text file, such as a study, in whatever encoding it was saved. */
public final class TextFiles {
    private TextFiles() {}

    /**
     * Returns the text without its byte-order mark, and refuses a file of more than {@code mostBytes}.
     *
     * @param encoding what to use if the file is not Unicode; null to detect it
     * @param notices is told if the encoding had to be guessed
     */
    public static String read(Path path, int mostBytes, @Nullable Charset encoding, Consumer<Notice> notices) {
        TextDecoder.Decoded text =
                TextDecoder.decode(InputBytes.name(path), InputBytes.read(path, mostBytes), encoding, notices);
        return new String(text.utf8(), text.start(), text.utf8().length - text.start(), StandardCharsets.UTF_8);
    }
}
