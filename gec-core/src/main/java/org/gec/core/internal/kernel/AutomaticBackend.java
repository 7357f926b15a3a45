package org.gec.core.internal.kernel;

import java.util.concurrent.atomic.DoubleAdder;
import org.gec.api.backend.Backend;
import org.gec.api.backend.DesignMatrix;
import org.gec.api.backend.Kernel;
import org.gec.api.backend.Workers;

/**
 * The default backend. The Vector API runs a hundred times slower until the JIT has compiled it, which takes about a
 * second, so a short run is better off without it. Until then the plain loops stand in, which give the same bits.
 */
public final class AutomaticBackend implements Backend {
    /** A matrix with this many products keeps the scalar loops busy for longer than the JIT needs. */
    private static final double WORTH_THE_WAIT = 1e10;

    /** After this many in all, the process looks long-lived. */
    private static final double WORTH_COMPILING = 3e9;

    /** What a kernel counts for however small it is, since many small ones also mean a long life. */
    private static final double LEAST_COUNTED = WORTH_COMPILING / 500;

    /** What it counts for however large it is. One fit prepares a few, and would end before a warm-up that slowed it had paid. */
    private static final double MOST_COUNTED = WORTH_COMPILING / 6;

    private static final int SWEEP_PRODUCTS_PER_ENTRY = 60;
    private static final double SPEED_OF_ROW_PRODUCTS = 4;

    private static final DoubleAdder WORK = new DoubleAdder();

    /** Makes the backend. */
    public AutomaticBackend() {}

    @Override
    public String id() {
        return "auto";
    }

    @Override
    public String description() {
        return "vector once the JIT has compiled it; java until then, and where the JVM lacks it";
    }

    @Override
    public Kernel prepare(DesignMatrix matrix, Workers workers) {
        int numeric = matrix.numericColumns().size();
        if (numeric == 0 || !VectorBackend.mayBeAvailable()) {
            return new JavaBackend().prepare(matrix, workers);
        }
        double products = numeric < RowProducts.LEAST_COLUMNS ? numeric : numeric / SPEED_OF_ROW_PRODUCTS;
        double work = (double) matrix.rows() * numeric * (products + SWEEP_PRODUCTS_PER_ENTRY);
        VectorWarmUp warmUp = VectorWarmUp.of(matrix);
        if (warmUp.isDone() || (work >= WORTH_THE_WAIT && VectorBackend.loops().isPresent())) {
            return new VectorBackend().prepare(matrix, workers);
        }
        if (WORK.sum() >= WORTH_COMPILING) {
            warmUp.start();
        }
        WORK.add(Math.min(Math.max(work, LEAST_COUNTED), MOST_COUNTED));
        return new JavaBackend().prepare(matrix, workers);
    }
}
