package org.gec.core.internal.kernel;

import org.gec.api.backend.Workers;

/** Shares out work that treats each row by itself. */
final class RowRanges {
    private static final int TASK_ROWS = 1 << 15;

    /** The JIT compiles a loop that is called often once, but a loop that runs long twice. */
    private static final int CALL_ROWS = 1 << 10;

    private RowRanges() {}

    /** Work on the rows from one index up to another. */
    interface Work {
        void run(int from, int to);
    }

    static void inParallel(int rows, Workers workers, Work work) {
        workers.run((rows + TASK_ROWS - 1) / TASK_ROWS, (worker, task) -> {
            int end = (int) Math.min(rows, (task + 1L) * TASK_ROWS);
            for (int from = task * TASK_ROWS; from < end; from += CALL_ROWS) {
                work.run(from, Math.min(end, from + CALL_ROWS));
            }
        });
    }
}
