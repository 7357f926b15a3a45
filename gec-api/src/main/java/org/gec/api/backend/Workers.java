package org.gec.api.backend;

/** The threads that a backend may use. */
public interface Workers {
    /** Returns how many tasks may run at once. */
    int count();

    /** Runs tasks 0 to {@code tasks} − 1 in any order, and returns when all are done. */
    void run(int tasks, Task task);

    /** One piece of a pass. */
    @FunctionalInterface
    interface Task {
        /** Runs one task. No two tasks have the same {@code worker}, which is below {@link Workers#count}, at once. */
        void run(int worker, int task);
    }
}
