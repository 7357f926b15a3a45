package org.gec.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.gec.core.BadInputException;
import org.gec.core.Plugins;
import org.gec.core.spi.Cluster;
import org.jspecify.annotations.Nullable;

/**
 * Sums the chunks of a population as Spark tasks. It uses the application's SparkContext if there is one, and otherwise
 * keeps its own from the first task until it is closed.
 */
public final class SparkCluster implements Cluster {
    /** The driver holds the results of one wave of pieces at a time. */
    private static final int MOST_PER_WAVE = 256;

    private final Session session;
    private final Plugins plugins;
    private @Nullable Broadcast<SentPlugins> sent;

    /** A piece's result, or its refusal. That is a value and not an exception, since Spark would try again. */
    private record Answer<R>(List<R> result, @Nullable BadInputException refusal) implements Serializable {}

    /** Makes a cluster that takes its settings from system properties, as spark-submit sets them. */
    public SparkCluster() {
        this(Map.of(), Plugins.standard());
    }

    private SparkCluster(Map<String, String> settings, Plugins plugins) {
        session = new Session(settings, plugins, "sum the population");
        this.plugins = plugins;
    }

    /** Returns a cluster with these Spark properties, such as {@code spark.master}, for a context that it makes. */
    @Override
    public Cluster configure(Map<String, String> properties, Plugins catalogue) {
        return new SparkCluster(properties, catalogue);
    }

    @Override
    public <R> void run(int pieces, Work<R> work, Predicate<R> reader) {
        Broadcast<Work<R>> broadcast = session.use(context -> context.broadcast(work));
        try {
            int cores = session.use(JavaSparkContext::defaultParallelism);
            // Waves grow, since a reader that stops at all mostly stops early.
            int size = cores;
            for (int from = 0;
                    from < pieces;
                    from += size, size = Math.min(4 * size, Math.max(MOST_PER_WAVE, 4 * cores))) {
                List<Integer> wave = IntStream.range(from, Math.min(pieces, from + size))
                        .boxed()
                        .toList();
                for (Answer<R> answer : session.use(context -> answers(context, wave, broadcast))) {
                    if (answer.refusal != null) {
                        throw answer.refusal;
                    }
                    if (!reader.test(answer.result.get(0))) {
                        return;
                    }
                }
            }
        } finally {
            broadcast.destroy();
        }
    }

    @Override
    public synchronized void close() {
        sent = null;
        session.close();
    }

    private <R> List<Answer<R>> answers(JavaSparkContext context, List<Integer> wave, Broadcast<Work<R>> work)
            throws IOException {
        Broadcast<SentPlugins> own = sent(context);
        return context.parallelize(wave, Math.min(wave.size(), 4 * context.defaultParallelism()))
                .map(piece -> answer(work.value(), piece, own.value()))
                .collect();
    }

    private synchronized Broadcast<SentPlugins> sent(JavaSparkContext context) throws IOException {
        if (sent == null) {
            sent = context.broadcast(new SentPlugins(plugins));
        }
        return sent;
    }

    private static <R> Answer<R> answer(Work<R> work, int piece, SentPlugins plugins) throws IOException {
        try {
            return new Answer<>(List.of(work.run(piece, plugins.loaded())), null);
        } catch (BadInputException refusal) {
            return new Answer<>(List.of(), refusal);
        }
    }
}
