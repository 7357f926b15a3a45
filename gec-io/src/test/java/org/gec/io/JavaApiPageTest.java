package org.gec.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles and runs the Java examples of a page, in order, as one method. */
class JavaApiPageTest {
    private static final Path ROOT = Path.of(System.getProperty("gec.root"));

    @ParameterizedTest
    @CsvSource({"docs/java-api.md, Largest weight now", "README.md, Estimate[outcome=spending"})
    void theExamplesRun(String page, String printed, @TempDir Path folder)
            throws IOException, ReflectiveOperationException {
        String body = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(Files.readString(ROOT.resolve(page)))
                .results()
                .map(block ->
                        block.group(1).replace("Path.of(", "root.resolve(").replace("System.out", "out"))
                .collect(Collectors.joining());
        Path source = Files.writeString(
                folder.resolve("Page.java"),
                "import java.nio.file.*; import java.util.*; import org.gec.core.*; import org.gec.io.*;"
                        + " public class Page { public static void run(Path root, java.io.PrintStream out) {" + body
                        + "} }");
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            loader.setDefaultAssertionStatus(true);
            loader.loadClass("Page")
                    .getMethod("run", Path.class, PrintStream.class)
                    .invoke(null, ROOT, new PrintStream(out, true, StandardCharsets.UTF_8));
        }
        assertTrue(out.toString(StandardCharsets.UTF_8).contains(printed));
    }
}
