package org.gec.core.spi;

import java.io.Serializable;
import java.util.Map;
import java.util.function.Predicate;
import org.gec.core.Plugins;

/** Other machines, which sum the chunks of a large population. The extension {@code spark} has one. */
public interface Cluster extends AutoCloseable {
    /** Numbered pieces of work. Both it and its results must survive Java's serialization. */
    @FunctionalInterface
    interface Work<R> extends Serializable {
        /** Does one piece, perhaps beside others and perhaps twice, with the plugins as that machine has them. */
        R run(int piece, Plugins plugins);
    }

    /** Returns a cluster with these settings of its own, whose machines get these plugins. */
    Cluster configure(Map<String, String> settings, Plugins plugins);

    /**
     * Gives the results of the pieces from 0 in order, on the calling thread, until {@code reader} returns false. A
     * piece's {@link org.gec.core.BadInputException} is thrown in its turn.
     */
    <R> void run(int pieces, Work<R> work, Predicate<R> reader);

    /** Releases what it has started. */
    @Override
    void close();
}
