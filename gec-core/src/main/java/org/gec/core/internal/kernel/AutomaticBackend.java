package org.gec.core.internal.kernel;

import org.gec.api.backend.Backend;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.Kernel;
import org.gec.api.backend.Workers;

/** The default backend. It chooses by the matrix's shape alone, so that results repeat. */
public final class AutomaticBackend implements Backend {
    /** Below this many numbers, loading the Vector API takes longer than it could save. */
    private static final long LEAST_VECTOR_WORK = 10_000;

    /** Makes the backend. */
    public AutomaticBackend() {}

    @Override
    public String id() {
        return "auto";
    }

    @Override
    public String description() {
        return "vector where the JVM has it and there are numeric columns enough, otherwise java";
    }

    @Override
    public Kernel prepare(DesignMatrix matrix, Workers workers) {
        boolean worthwhile = (long) matrix.rows() * matrix.numericColumns().size() >= LEAST_VECTOR_WORK;
        Backend chosen = worthwhile && VectorBackend.isAvailable() ? new VectorBackend() : new JavaBackend();
        return chosen.prepare(matrix, workers);
    }
}
