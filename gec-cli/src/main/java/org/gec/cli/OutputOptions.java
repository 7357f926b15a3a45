package org.gec.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.gec.core.BadInputException;
import org.gec.core.Calibration;
import org.gec.core.Notice;
import org.gec.core.Plugins;
import org.gec.core.spi.Estimator;
import org.gec.io.DataFile;
import org.gec.io.DataFiles;
import org.gec.io.Results;
import org.gec.io.output.OutputFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The files that calibrate writes. */
final class OutputOptions {
    private @Nullable Path weights;
    private @Nullable Path report;
    private @Nullable Path replicates;
    private @Nullable Path tables;
    private @Nullable Path settings;

    /** The id of the estimator if it is model-based, so that its estimates are not those of its weights. */
    private @Nullable String modelBased;

    /** Adds these options to a command, and returns them. */
    List<OptionSpec> addTo(CommandSpec command) {
        return new OptionList()
                .add(
                        "--output",
                        "FILE",
                        Path.class,
                        value -> weights = value,
                        "Write the sample's rows as they were typed, plus gec_weight.")
                .add(
                        "--report",
                        "FILE.html",
                        Path.class,
                        value -> report = value,
                        "Write a report with plots, as one HTML file.")
                .add(
                        "--replicate-weights",
                        "FILE",
                        Path.class,
                        value -> replicates = value,
                        "Write the rows with each bootstrap or jackknife replicate's weights, and their scales beside it in NAME-scales.csv.")
                .add(
                        "--tables",
                        "FILE.xlsx",
                        Path.class,
                        value -> tables = value,
                        "Write a workbook with the contents, the toplines, the banner and the method.")
                .add(
                        "--save-settings",
                        "FILE.yaml",
                        Path.class,
                        value -> settings = value,
                        "Write this run's options, without its sample and its outputs, for --settings.")
                .addTo(command);
    }

    /** Refuses, before any work is done, outputs that could not be written or would replace an input or each other. */
    void check(Collection<Path> inputs, TypedOptions typed, Plugins plugins) {
        Map<String, Path> outputs = new LinkedHashMap<>();
        outputs.compute("--output", (flag, none) -> weights);
        outputs.compute("--report", (flag, none) -> report);
        outputs.compute("--tables", (flag, none) -> tables);
        outputs.compute("--save-settings", (flag, none) -> settings);
        if (tables != null) {
            if (!tables.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
                throw new BadInputException(
                        "bad-option",
                        "--tables writes a workbook, so its name must end in .xlsx, which " + tables + " does not.");
            }
            if (Stream.of("outcome", "multi", "ratio", "regress").noneMatch(typed::has)) {
                throw new BadInputException(
                        "bad-option", "--tables needs questions: name them with --outcome or --multi.");
            }
        }
        if (typed.has("estimator")
                && plugins.find(Estimator.class, typed.last("estimator")).plugin()
                        instanceof Estimator.ModelBased estimator) {
            modelBased = estimator.id();
        }
        if (replicates != null) {
            if (modelBased != null) {
                throw new BadInputException(
                        "bad-option",
                        "--estimator " + modelBased
                                + " cannot honour --replicate-weights, since no weights give its estimates.");
            }
            typed.requireResampling("replicate-weights", plugins);
            outputs.put("--replicate-weights", replicates);
            outputs.put("the scales of --replicate-weights", DataFiles.scalesPath(replicates));
        }
        Stream.of(weights, replicates)
                .filter(Objects::nonNull)
                .forEach(path -> DataFiles.requireWritten(path, plugins));
        Map<String, Path> earlier = new LinkedHashMap<>();
        outputs.forEach((flag, path) -> {
            if (path.toString().equals("-") || path.toString().isEmpty()) {
                throw new BadInputException(
                        "bad-option", flag + " needs a file's name. Standard output carries the results.");
            }
            OutputFile.requireWritable(path, inputs);
            // Settings may be saved over those that were read, which is how a job is amended.
            if (typed.has("settings") && !flag.equals("--save-settings")) {
                OutputFile.requireWritable(path, List.of(Path.of(typed.last("settings"))));
            }
            earlier.forEach((otherFlag, other) -> {
                if (OutputFile.isSameFile(path, other)) {
                    throw new BadInputException(
                            "bad-option", otherFlag + " and " + flag + " would both write " + path + ".");
                }
            });
            earlier.put(flag, path);
        });
    }

    /** Refuses, before the weights are made, an output whose format has no room for them. */
    void requireRoom(DataFile sample, TypedOptions typed) {
        if (weights != null) {
            DataFiles.requireRoom(sample, () -> 0, weights);
        }
        if (replicates != null) {
            DataFiles.requireRoom(sample, () -> ReplicateCount.expected(sample.table(), typed), replicates);
        }
    }

    /** Writes all the files or none, and returns what a user should know of them. */
    List<Notice> write(Map<String, DataFile> inputs, TypedOptions typed, Calibration fit, Results results) {
        DataFile sample = Objects.requireNonNull(inputs.get("sample"));
        Set<Notice> notices = new LinkedHashSet<>();
        if (weights != null && modelBased != null) {
            notices.add(new Notice(
                    "weights-not-the-estimator",
                    "The weights that were written do not give the printed means, which under --estimator " + modelBased
                            + " also rest on a regression. For weights that do, calibrate on the same --model."));
        }
        OutputFile.together(() -> {
            if (weights != null) {
                notices.addAll(DataFiles.writeWeights(sample, fit.weights(), weights));
            }
            if (replicates != null) {
                notices.addAll(DataFiles.writeReplicateWeights(
                        sample,
                        fit.weights(),
                        fit.replicateWeights().orElseThrow(() -> TypedOptions.needsResampling("replicate-weights")),
                        replicates));
            }
            if (report != null) {
                OutputFile.writeText(report, results.html());
            }
            if (tables != null) {
                results.writeTables(tables);
            }
            if (settings != null) {
                SettingsOptions.save(settings, typed, inputs);
            }
        });
        return List.copyOf(notices);
    }

    /** Returns whether a file will show the inputs' hashes. */
    boolean showsHashes() {
        return report != null || tables != null;
    }

    /** Returns a line for each file that was written. */
    List<String> written() {
        List<String> lines = new ArrayList<>();
        if (weights != null) {
            lines.add("Wrote the weights to " + weights + ".");
        }
        if (replicates != null) {
            lines.add("Wrote the replicate weights to " + replicates + ", and their scales to "
                    + DataFiles.scalesPath(replicates) + ".");
        }
        if (report != null) {
            lines.add("Wrote the report to " + report + ".");
        }
        if (tables != null) {
            lines.add("Wrote the tables to " + tables + ".");
        }
        if (settings != null) {
            lines.add("Wrote the settings to " + settings + ".");
        }
        return lines;
    }
}
