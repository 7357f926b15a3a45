package org.gec.core.internal.kernel;

import org.gec.api.backend.Backend;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.Kernel;
import org.gec.api.backend.Workers;

/** The passes in plain Java, which run on any JVM. */
public final class JavaBackend implements Backend {

    /** Makes the backend. */
    public JavaBackend() {}

    @Override
    public String id() {
        return "java";
    }

    @Override
    public String description() {
        return "plain Java loops, on all cores";
    }

    @Override
    public Kernel prepare(DesignMatrix matrix, Workers workers) {
        return new BlockKernel(matrix, workers, PlainArithmetic::new);
    }
}
