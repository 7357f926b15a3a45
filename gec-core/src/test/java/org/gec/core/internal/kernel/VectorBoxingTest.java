package org.gec.core.internal.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiled vector loops keep their vectors in registers, and so allocate nothing, even where the JIT has no profile. */
class VectorBoxingTest {
    private static final int MOST_CALLS = 20_000;

    @Test
    void everyLoopStopsAllocatingWithoutAProfile(@TempDir Path folder) throws Exception {
        assumeTrue(VectorBackend.loops().isPresent(), "This processor has no vector instructions");
        Path log = folder.resolve("log");
        // With -Xbatch a call waits for its compilation, so the outcome depends on no timing.
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-Xmx64m",
                        "-Xbatch",
                        "-XX:+UseSerialGC",
                        "-XX:+UnlockDiagnosticVMOptions",
                        "-XX:-C1ProfileCalls",
                        "-XX:-C1ProfileBranches",
                        "-cp",
                        System.getProperty("java.class.path"),
                        VectorBoxingTest.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertTrue(child.waitFor(2, TimeUnit.MINUTES), "The loops hang");
        } finally {
            child.destroyForcibly();
        }
        assertEquals(0, child.exitValue(), Files.readString(log));
    }

    /** Calls each loop until it allocates nothing, and fails if one never does. */
    public static void main(String[] arguments) {
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        List<Runnable> loops =
                VectorWarmUp.calls(VectorBackend.loops().orElseThrow().get(), true);
        for (int loop = 0; loop < loops.size(); loop++) {
            long allocated = 1;
            for (int call = 0; call < MOST_CALLS && allocated > 0; call++) {
                long before = thread.getCurrentThreadAllocatedBytes();
                loops.get(loop).run();
                allocated = thread.getCurrentThreadAllocatedBytes() - before;
            }
            if (allocated > 0) {
                throw new AssertionError("Loop " + loop + " still allocates " + allocated + " bytes");
            }
        }
    }
}
