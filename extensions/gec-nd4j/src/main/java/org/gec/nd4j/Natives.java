package org.gec.nd4j;

import org.bytedeco.openblas.global.openblas_nolapack;
import org.gec.api.backend.Backend;
import org.gec.core.BadInputException;
import org.nd4j.linalg.factory.Nd4j;

/** Starts ND4J once. */
final class Natives {
    private static volatile boolean started;

    private Natives() {}

    static void start() {
        if (!started) {
            load();
        }
    }

    private static synchronized void load() {
        if (started) {
            return;
        }
        ClassLoader own = Natives.class.getClassLoader();
        Thread thread = Thread.currentThread();
        ClassLoader callers = thread.getContextClassLoader();
        // ND4J looks for its own parts through the context class loader.
        thread.setContextClassLoader(own);
        try {
            Nd4j.getBlasWrapper();
            // Our workers share out the blocks. An ND4J that the application uses too keeps the threads it was given.
            if (Nd4j.class.getClassLoader() != Backend.class.getClassLoader()) {
                openblas_nolapack.blas_set_num_threads(1);
            }
            started = true;
        } catch (LinkageError | RuntimeException failure) {
            Throwable root = failure;
            while (root.getCause() != null) {
                root = root.getCause();
            }
            throw new BadInputException(
                    "broken-extension",
                    "ND4J cannot start (" + root + "). It needs the native jars for " + System.getProperty("os.name")
                            + " on " + System.getProperty("os.arch") + ", and room to unpack them in ~/.javacpp."
                            + " The default backend gives the same results without them.",
                    failure);
        } finally {
            thread.setContextClassLoader(callers);
        }
    }
}
