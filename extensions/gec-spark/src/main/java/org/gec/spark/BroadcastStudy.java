package org.gec.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import org.gec.core.BadInputException;
import org.gec.core.Notice;
import org.gec.simulation.Replicate;
import org.gec.simulation.Simulation;
import org.jspecify.annotations.Nullable;

/** All that an executor needs: the study with its population, its plugins' files, and one replicate to check against. */
final class BroadcastStudy implements Serializable {
    private static final long serialVersionUID = 1;

    /** A task's replicates, or a refusal. That is a value and not an exception, since Spark would try again. */
    record Answer(List<Replicate> replicates, @Nullable Notice refusal) implements Serializable {
        void deliverTo(Consumer<Replicate> sink) {
            if (refusal != null) {
                throw new BadInputException(refusal.code(), "On a Spark executor: " + refusal.message());
            }
            replicates.forEach(sink);
        }
    }

    private final byte[] study;
    private final SentPlugins plugins;
    private final Replicate probe;
    private transient @Nullable Simulation prepared;

    BroadcastStudy(Simulation simulation, int probeNumber) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        simulation.writeTo(bytes);
        study = bytes.toByteArray();
        plugins = new SentPlugins(simulation.plugins());
        probe = simulation.replicate(probeNumber);
    }

    Answer run(List<Integer> numbers) {
        try {
            Simulation simulation = prepared();
            return new Answer(numbers.stream().map(simulation::replicate).toList(), null);
        } catch (BadInputException refusal) {
            return new Answer(List.of(), new Notice(refusal.code(), String.valueOf(refusal.getMessage())));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    // An executor's tasks share one copy of a broadcast value, so this work is done once in each.
    private synchronized Simulation prepared() throws IOException {
        if (prepared == null) {
            Simulation simulation = Simulation.readFrom(new ByteArrayInputStream(study), plugins.loaded());
            if (!simulation.replicate(probe.number()).hasSameEstimates(probe)) {
                throw new BadInputException(
                        "executor-differs",
                        "Replicate " + probe.number() + " gives other estimates than on the driver. Use one release of"
                                + " Java and one kind of processor throughout, or try --backend java.");
            }
            prepared = simulation;
        }
        return prepared;
    }
}
