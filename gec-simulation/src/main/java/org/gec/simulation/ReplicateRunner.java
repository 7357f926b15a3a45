package org.gec.simulation;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs a study's replicates somewhere other than on this machine's threads, such as on a cluster. */
public interface ReplicateRunner {
    /**
     * Gives the sink {@link Simulation#replicate} of each of these numbers, from any thread and in any order, and then
     * returns. A replicate may be delivered twice. What the sink throws ends the run.
     */
    void run(Simulation simulation, List<Integer> numbers, Consumer<Replicate> sink);

    /** Returns this runner with settings of its own, such as a cluster's address. By default it has none. */
    default ReplicateRunner configure(Map<String, String> settings) {
        return this;
    }
}
