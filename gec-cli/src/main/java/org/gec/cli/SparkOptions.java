package org.gec.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gec.core.Plugins;
import org.gec.core.spi.Cluster;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Whether to work on Apache Spark, and the cluster once it is in use. */
final class SparkOptions implements AutoCloseable {
    private @Nullable String master;
    private Map<String, String> properties = new LinkedHashMap<>();

    private @Nullable Cluster cluster;

    /** Adds these options to a command, and returns them. */
    List<OptionSpec> addTo(CommandSpec command) {
        return new OptionList()
                .add(
                        OptionSpec.builder("--spark")
                                .paramLabel("MASTER")
                                .type(String.class)
                                .arity("0..1")
                                .description(
                                        "Run a study, or sum the population, on Apache Spark. Under spark-submit, leave the master out."),
                        (String value) -> master = value)
                .add(
                        OptionSpec.builder("--spark-conf")
                                .paramLabel("KEY=VALUE")
                                .type(Map.class)
                                .auxiliaryTypes(String.class, String.class)
                                .description("A Spark property. Repeatable."),
                        (Map<String, String> values) -> properties = values)
                .addTo(command);
    }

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
