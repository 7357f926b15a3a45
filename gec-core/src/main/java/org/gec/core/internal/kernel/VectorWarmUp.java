package org.gec.core.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.gec.api.backend.DesignMatrix;

/** Exercises the vector loops on a background thread until each keeps up with its scalar twin, and so has been compiled. */
final class VectorWarmUp {
    /** Not a multiple of any number of lanes, so that the tails are compiled too. */
    private static final int ROWS = 131;

    /** A compiled loop may be a little slower than its twin on these small arrays. One that is not is a hundred times slower. */
    private static final long MOST_SLOWDOWN = 3;

    private static final int CALLS_PER_ROUND = 20;
    private static final long PAUSE_NANOS = 5_000_000;
    private static final int MOST_ROUNDS = 2000;
    private static final VectorWarmUp OF_ALL_LOOPS = new VectorWarmUp(true);
    private static final VectorWarmUp OF_DOUBLE_PRECISION = new VectorWarmUp(false);

    private final boolean withSinglePrecision;
    private final AtomicBoolean started = new AtomicBoolean();
    private volatile boolean done;

    private VectorWarmUp(boolean withSinglePrecision) {
        this.withSinglePrecision = withSinglePrecision;
    }

    /** Returns the warm-up of the loops that a matrix needs. Only a wide one needs those in single precision. */
    static VectorWarmUp of(DesignMatrix matrix) {
        return RoughProducts.suit(matrix) ? OF_ALL_LOOPS : OF_DOUBLE_PRECISION;
    }

    boolean isDone() {
        return done;
    }

    void start() {
        if (started.compareAndSet(false, true)) {
            Thread thread =
                    new Thread(() -> VectorBackend.loops().ifPresent(loops -> run(loops.get())), "gec-vector-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private void run(Arithmetic vector) {
        List<Runnable> twins = calls(new PlainArithmetic(), withSinglePrecision);
        List<Runnable> loops = calls(vector, withSinglePrecision);
        for (int round = 0; round < MOST_ROUNDS && !done; round++) {
            boolean allFast = true;
            for (int loop = 0; loop < loops.size(); loop++) {
                allFast &= nanos(loops.get(loop)) < MOST_SLOWDOWN * nanos(twins.get(loop));
            }
            done = allFast;
            // Leaves the core to the compiler and to the real work.
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    /** Returns a call of each loop on small arrays. */
    static List<Runnable> calls(Arithmetic arithmetic, boolean withSinglePrecision) {
        int width = arithmetic.stripWidth();
        double[][] columns = new double[Arithmetic.GROUP][ROWS];
        double[][] strips = new double[Arithmetic.WIDEST_TILE / width][ROWS * width];
        double[][] products = NumericBlock.triangle(Arithmetic.WIDEST_TILE / 2);
        double[] zeros = new double[ROWS];
        int[] places = new int[ROWS];
        List<Runnable> calls = new ArrayList<>(List.of(
                () -> arithmetic.addCombination(columns, zeros, zeros, 0, 0, ROWS, strips[0]),
                () -> arithmetic.addDots(columns, zeros, 0, 0, ROWS, strips[0], products[0]),
                () -> arithmetic.addProducts(strips, ROWS, products),
                () -> arithmetic.addRows(strips[0], Arithmetic.GROUP, zeros, places, ROWS, products[0], 0)));
        if (withSinglePrecision) {
            float[][] roughRows = new float[ROWS + 1][Arithmetic.WIDEST_TILE];
            float[][] roughProducts = new float[Arithmetic.WIDEST_TILE][Arithmetic.WIDEST_TILE];
            calls.add(() -> arithmetic.addProducts(roughRows, ROWS + 1, roughProducts));
        }
        return calls;
    }

    private static long nanos(Runnable call) {
        long least = Long.MAX_VALUE;
        for (int repeat = 0; repeat < CALLS_PER_ROUND; repeat++) {
            long start = System.nanoTime();
            call.run();
            least = Math.min(least, System.nanoTime() - start);
        }
        return least;
    }
}
