package org.gec.nd4j;

import org.gec.api.backend.Backend;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.Kernel;
import org.gec.api.backend.Workers;

/** The backend {@code nd4j}: BLAS for the numeric columns, codes for the rest. ND4J starts with the first solve. */
public final class Nd4jBackend implements Backend {
    @Override
    public String id() {
        return "nd4j";
    }

    @Override
    public String description() {
        return "OpenBLAS on ND4J's buffers";
    }

    @Override
    public Kernel prepare(DesignMatrix matrix, Workers workers) {
        Natives.start();
        return new BlasKernel(matrix, workers);
    }
}
