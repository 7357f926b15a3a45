package org.gec.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the launcher relies on. The launcher itself is run by .ci/install-check. */
class LauncherTest {
    @Test
    void theRehearsalsCommandsSucceed(@TempDir Path scratch) throws Exception {
        assertEquals(0, Rehearsal.run(Invocation.ROOT.resolve("examples"), scratch));
    }

    /** Its failures are silent in a command, where they would only cost time. */
    @Test
    void theHeadStartFitsItsSample() {
        assertEquals(80, Arrays.stream(HeadStart.fit().weights()).sum(), 1e-8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"jvm.options", "run.sh"})
    void thePackageThatTheJvmOptionsNameExists(String file) throws IOException {
        String options = Files.readString(Invocation.ROOT.resolve("gec-cli/src/main/dist/libexec/" + file));
        String folder =
                options.replaceFirst("(?s).*Scaling,(org[a-z.]+)\\*.*", "$1").replace('.', '/');
        assertTrue(
                Files.isDirectory(
                        Invocation.ROOT.resolve("gec-core/src/main/java").resolve(folder)),
                folder);
    }

    @Test
    void theClassPathHasThePluginsOfTheModulePath() throws IOException, ClassNotFoundException {
        Map<String, Set<String>> declared = new TreeMap<>();
        for (URL url : Collections.list(Main.class.getClassLoader().getResources("module-info.class"))) {
            try (InputStream in = url.openStream()) {
                for (ModuleDescriptor.Provides provides :
                        ModuleDescriptor.read(in).provides()) {
                    if (provides.service().startsWith("org.gec.")) {
                        declared.computeIfAbsent(provides.service(), service -> new TreeSet<>())
                                .addAll(provides.providers());
                    }
                }
            }
        }
        assertFalse(declared.isEmpty());
        for (Map.Entry<String, Set<String>> service : declared.entrySet()) {
            Set<String> found = new TreeSet<>();
            ServiceLoader.load(Class.forName(service.getKey())).stream()
                    .forEach(provider -> found.add(provider.type().getName()));
            assertEquals(service.getValue(), found, "module-info and META-INF/services/" + service.getKey());
        }
    }
}
