package org.gec.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The JVM ignores a directive for a method that is gone, so a renamed hot loop would slow down unnoticed. */
class CompilerDirectivesTest {
    private static final Pattern NAMED_METHOD = Pattern.compile("\"(org/gec/[\\w/]+)\\.([\\w*]+)\"");

    @Test
    void everyHotLoopThatIsNamedExists() throws IOException, ClassNotFoundException {
        String directives = Files.readString(Invocation.ROOT.resolve("gec-cli/src/main/dist/libexec/compiler.json"));
        List<MatchResult> named = NAMED_METHOD.matcher(directives).results().toList();
        assertFalse(named.isEmpty());
        for (MatchResult loop : named) {
            Class<?> owner = Class.forName(loop.group(1).replace('/', '.'));
            String name = loop.group(2).replace("*", ".*");
            assertTrue(
                    Arrays.stream(owner.getDeclaredMethods())
                            .anyMatch(method -> method.getName().matches(name)),
                    loop.group());
        }
    }
}
