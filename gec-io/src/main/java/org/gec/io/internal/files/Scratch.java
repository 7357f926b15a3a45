package org.gec.io.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A private temporary folder, for a library that works on files alone. */
public final class Scratch implements AutoCloseable {
    private final Path folder;

    /** Makes the folder. */
    public Scratch() throws IOException {
        folder = Files.createTempDirectory("gec-");
        folder.toFile().deleteOnExit();
    }

    /** Returns the path of a file in the folder. */
    public Path file(String name) {
        Path file = folder.resolve(name);
        file.toFile().deleteOnExit();
        return file;
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
