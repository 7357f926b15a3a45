package org.gec.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.gec.simulation.Measure;
import org.gec.simulation.Performance;
import org.gec.simulation.StudyResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples in docs/studies.md. */
class StudyManualTest {
    @TempDir
    Path folder;

    private static String block(String language) throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("gec.root"), "docs", "studies.md"));
        Matcher block =
                Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL).matcher(manual);
        assertTrue(block.find());
        return block.group(1);
    }

    @Test
    void theStudyFileRuns() throws IOException {
        StudyResult result = StudyFiles.read(Files.writeString(folder.resolve("s.yaml"), block("yaml")))
                .study()
                .run();
        assertEquals(
                List.of("oracle IPW", "two steps el", "two steps sl"),
                result.results().stream().map(Performance::estimator).toList());
        assertEquals(List.of(), result.failures());
    }

    @Test
    void theJavaExampleRuns() throws Exception {
        Path source = Files.writeString(folder.resolve("Example.java"), """
                import java.util.*;
                import org.gec.core.*;
                import org.gec.io.*;
                import org.gec.simulation.*;
                public class Example { public static Measure run() { %s return bias; } }
                """.formatted(block("java")));
        assertEquals(
                0,
                ToolProvider.findFirst("javac")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                source.toString()));
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            Measure bias =
                    (Measure) loader.loadClass("Example").getMethod("run").invoke(null);
            assertEquals(0, bias.value(), 4 * bias.mcse());
        }
    }
}
