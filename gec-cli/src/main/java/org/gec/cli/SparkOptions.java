package org.gec.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.gec.core.Plugins;
import org.gec.core.spi.Cluster;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether to work on Apache Spark, and the cluster once it is in use. */
final class SparkOptions implements AutoCloseable {
    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            arity = "0..1",
            description =
                    "Run a study, or sum the population, on Apache Spark. Under spark-submit, leave the master out.")
    private @Nullable String master;

    @Option(names = "--spark-conf", paramLabel = "KEY=VALUE", description = "A Spark property. Repeatable.")
    private Map<String, String> properties = new LinkedHashMap<>();

    private @Nullable Cluster cluster;

    /** Returns Spark's properties, if it is to be used. */
    Optional<Map<String, String>> settings() {
        if (master == null) {
            return Optional.empty();
        }
        Map<String, String> settings = new LinkedHashMap<>(properties);
        if (!master.isEmpty()) {
            settings.put("spark.master", master);
        }
        return Optional.of(settings);
    }

    @Nullable
    Cluster cluster(Plugins plugins) {
        if (cluster == null && master != null) {
            cluster = plugins.extension("spark", Cluster.class)
                    .configure(settings().orElseThrow(), plugins);
        }
        return cluster;
    }

    @Override
    public void close() {
        if (cluster != null) {
            cluster.close();
        }
    }
}
