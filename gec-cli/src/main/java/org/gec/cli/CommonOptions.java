package org.gec.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import org.gec.core.BadInputException;
import org.gec.core.Calibrator;
import org.gec.core.Plugins;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The options that calibrate and simulate share. */
final class CommonOptions {
    private static final Map<Integer, Executor> POOLS = new ConcurrentHashMap<>();

    private String format = Format.TABLE.word();
    private @Nullable Long seed;
    private @Nullable String threads;
    private @Nullable String backend;
    private List<Path> pluginPaths = new ArrayList<>();

    /** Adds these options to a command, and returns them. */
    List<OptionSpec> addTo(CommandSpec command) {
        return new OptionList()
                .add(
                        "--format",
                        "FORMAT",
                        String.class,
                        value -> format = value,
                        "table (the default), json or csv; for simulate also markdown or latex.")
                .add("--seed", "N", Long.class, value -> seed = value, "The seed of everything random.")
                .add(
                        "--threads",
                        "N",
                        String.class,
                        value -> threads = value,
                        "The most threads to use. Default: one per core. Results do not depend on it.")
                .add(
                        "--backend",
                        "ID",
                        String.class,
                        value -> backend = value,
                        "auto (the default), vector, java or nd4j.")
                .addRepeated(
                        "--plugin",
                        "PATH",
                        Path.class,
                        values -> pluginPaths = values,
                        "A plugin jar, or a folder of them. Repeatable.")
                .addTo(command);
    }

    /** Returns the chosen format, which must be one that the command has. */
    Format format(Format... offered) {
        List<String> words = Arrays.stream(offered).map(Format::word).toList();
        int index = words.indexOf(format.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new BadInputException(
                    "bad-option", "--format takes one of " + String.join(", ", words) + ", not '" + format + "'.");
        }
        return offered[index];
    }

    Optional<Long> seed() {
        return Optional.ofNullable(seed);
    }

    int threads() {
        if (threads == null) {
            return Runtime.getRuntime().availableProcessors();
        }
        Map<String, List<String>> checked =
                Calibrator.create().option("threads", threads).options();
        return Integer.parseInt(Objects.requireNonNull(checked.get("threads")).get(0));
    }

    Optional<String> backend() {
        return Optional.ofNullable(backend);
    }

    Plugins plugins() {
        return Installation.plugins(pluginPaths);
    }

    /** Returns a pool that later commands in this process share. Its threads are daemons that end when idle, so it needs no closing. */
    Executor executor() {
        return POOLS.computeIfAbsent(threads(), count -> new ForkJoinPool(count));
    }

    /** Returns a calibrator with these, and the chosen backend and threads. */
    Calibrator calibrator(Plugins plugins, Executor executor) {
        return Calibrator.create()
                .plugins(plugins)
                .backend(plugins.backend(backend().orElse("auto")))
                .executor(executor)
                .threads(threads());
    }
}
