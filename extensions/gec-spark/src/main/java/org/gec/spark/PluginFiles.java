package org.gec.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.SparkFiles;

/** The contents of a plugin path. They travel apart from Spark's class path, so that each keeps its own class loader. */
final class PluginFiles implements Serializable {
    private static final long serialVersionUID = 1;

    private final String name;
    private final Map<String, byte[]> files = new TreeMap<>();

    /** Reads a jar, a folder of classes, or the jars in a folder. */
    PluginFiles(Path path) throws IOException {
        name = Objects.toString(path.getFileName(), "plugins");
        boolean holdsJars = Files.isDirectory(path)
                && !Files.isDirectory(path.resolve("META-INF/services"))
                && !Files.exists(path.resolve("module-info.class"));
        try (Stream<Path> found = Files.walk(path, holdsJars ? 1 : Integer.MAX_VALUE, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : found.filter(Files::isRegularFile).toList()) {
                if (!holdsJars || file.toString().toLowerCase(Locale.ROOT).endsWith(".jar")) {
                    files.put(path.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
                }
            }
        }
    }

    /** Writes them into the executor's own folder, and returns the path that stands for the original. */
    Path unpack() throws IOException {
        Path path = Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "gec-plugin")
                .resolve(name);
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path copy = path.resolve(file.getKey());
            Files.createDirectories(Objects.requireNonNull(copy.getParent()));
            Files.write(copy, file.getValue());
        }
        return files.isEmpty() ? Files.createDirectory(path) : path;
    }
}
