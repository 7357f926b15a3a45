package org.gec.cli;

import com.google.inject.Injector;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.gec.core.BadInputException;
import org.gec.core.GecException;
import org.gec.core.Plugins;
import org.gec.io.DataFile;
import org.gec.io.ReadOptions;
import org.gec.io.StudyFile;
import org.gec.io.StudyFiles;
import org.gec.io.StudyResults;
import org.gec.io.output.OutputFile;
import org.gec.simulation.Incident;
import org.gec.simulation.Scenario;
import org.gec.simulation.Simulation;
import org.gec.simulation.Study;
import org.gec.simulation.StudyResult;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Reads a study, runs its replicates, and shows how its estimators perform. */
@Command(
        name = "simulate",
        description = "Run a Monte-Carlo study: draw samples again and again, and compare estimators on them.",
        customSynopsis = {"gec simulate STUDY.yaml [options]", "   or: gec simulate RUN [options]"},
        parameterListHeading = "%n",
        sortOptions = false,
        footerHeading = "%nExit codes: 0 done (failed replicates are counted in the results), 2 bad input.%n%n"
                + "Examples, which run in the folder examples/studies:%n",
        footer = {
            "  Compare estimators whose models are right or wrong:",
            "    gec simulate double-robustness.yaml",
            "  Keep each replicate, so that the same command resumes a run that was stopped:",
            "    gec simulate reference-survey.yaml --replicates 5000 --output run --report report.html",
            "  Make the table and the figures for a paper:",
            "    gec simulate useless-covariates.yaml --baseline all --format latex --figures figures",
            "  Draw them again from a run that was kept, without running it:",
            "    gec simulate run --measures bias,mse,cr --format latex --figures figures"
        })
final class SimulateCommand implements Callable<Integer> {
    /** The flags that only say how results are shown. Any other would need a new run. */
    private static final Set<String> OF_A_SAVED_RUN = Set.of("--format", "--report", "--figures", "--baseline");

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            paramLabel = "STUDY.yaml",
            description = "The study: a population, a sampling design and estimators."
                    + " Or the folder of a finished run, whose results are shown again.")
    private Path file = Path.of("");

    @Option(names = "--replicates", paramLabel = "R", description = "The number of samples, in place of the study's.")
    private @Nullable Integer replicates;

    @Option(
            names = "--population",
            paramLabel = "FILE",
            description = "The population, one row per unit, in place of the study's.")
    private @Nullable Path population;

    @Option(
            names = "--output",
            paramLabel = "DIR",
            description =
                    "Keep the study and each replicate's estimates in this folder, or resume the run that it holds.")
    private @Nullable Path folder;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Write the table with plots, as one page.")
    private @Nullable Path report;

    @Option(
            names = "--figures",
            paramLabel = "DIR",
            description = "Write each figure into this folder, as SVG and PDF.")
    private @Nullable Path figures;

    @Option(
            names = "--baseline",
            paramLabel = "NAME",
            description = "The estimator to whose RMSE the others' is related.")
    private @Nullable String baseline;

    @Mixin
    final LayoutOptions layout = new LayoutOptions();

    private final SparkOptions spark = new SparkOptions();
    private final CommonOptions common = new CommonOptions();
    private final ReadingOptions reading = new ReadingOptions();

    /** Returns the command, with the options that it shares with calibrate. */
    static CommandLine create() {
        SimulateCommand simulate = new SimulateCommand();
        CommandLine command = new CommandLine(simulate);
        simulate.spark.addTo(command.getCommandSpec());
        simulate.common.addTo(command.getCommandSpec());
        simulate.reading.addTo(command.getCommandSpec());
        return command;
    }

    @Override
    public Integer call() {
        Format format = common.format(Format.values());
        layout.unused(format, figures != null, report != null).forEach(this::warn);
        if (Files.isDirectory(file)) {
            return showAgain(format);
        }
        Prepared prepared;
        try {
            prepared = prepare();
        } catch (GecException refusal) {
            throw StudyRetry.withTriedRemedies(refusal, spec);
        }
        StudyFile read = prepared.file();
        Simulation simulation = prepared.simulation();
        checkOutputs(read.inputs().values());
        simulation
                .warnings()
                .forEach(notice -> StandardStreams.tell(spec.commandLine().getErr(), notice));

        StudyResult result = run(simulation);
        return show(result, withProvenance(StudyResults.of(result), read.inputs()), format);
    }

    /** Shows a saved run, which is only read. */
    private int showAgain(Format format) {
        for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
            String flag = option.longestName();
            if (!OF_A_SAVED_RUN.contains(flag) && !layout.keys().containsKey(flag.substring(2))) {
                throw new BadInputException(
                        "bad-option",
                        "%s has no effect on a saved run, which is only read. To go on with it, name its study file and --output %s."
                                .formatted(flag, file));
            }
        }
        checkOutputs(List.of());
        StudyResult saved = StudyFiles.readRun(file);
        StudyResult result = baseline == null ? saved : saved.summarised(baseline);
        StudyResults results = withProvenance(StudyResults.of(result).withLayout(layout.keys()), Map.of());
        result.warnings()
                .forEach(notice -> StandardStreams.tell(spec.commandLine().getErr(), notice));
        return show(result, results, format);
    }

    private int show(StudyResult result, StudyResults results, Format format) {
        PrintWriter out = spec.commandLine().getOut();
        out.print(
                switch (format) {
                    case TABLE -> results.table();
                    case JSON -> results.json();
                    case CSV -> results.csv();
                    case MARKDOWN -> results.markdown();
                    case LATEX -> results.latex();
                });
        out.flush();
        if (format != Format.TABLE) {
            for (Incident failure : result.failures()) {
                warn("%s failed in %d of %d replicates (%s). Replicate %d: %s"
                        .formatted(
                                failure.estimator()
                                        + (failure.scenario().isEmpty()
                                                ? ""
                                                : " (" + Scenario.label(failure.scenario()) + ")"),
                                failure.count(),
                                (failure.scenario().isEmpty() ? result : result.scenario(failure.scenario()))
                                        .replicates(),
                                failure.code(),
                                failure.firstReplicate(),
                                failure.message()));
            }
        }
        if (out.checkError()) {
            // Main reports it. A failed run changes neither the report nor the figures.
            return Failures.BAD_INPUT;
        }
        if (report != null) {
            OutputFile.writeText(report, results.html());
        }
        if (figures != null) {
            writeFigures(figures, results);
        }
        if (format == Format.TABLE && (folder != null || report != null || figures != null)) {
            out.println();
            Optional.ofNullable(folder).ifPresent(path -> out.println("Kept the run in " + path + "."));
            Optional.ofNullable(report).ifPresent(path -> out.println("Wrote the report to " + path + "."));
            Optional.ofNullable(figures).ifPresent(path -> out.println("Wrote the figures to " + path + "."));
        }
        return 0;
    }

    private record Prepared(StudyFile file, Simulation simulation) {}

    /** Reads and checks the study, and runs no replicate. */
    void rehearse() {
        prepare();
    }

    private Prepared prepare() {
        TypedOptions.of(spec.commandLine().getParseResult()).requirePartner("spark", "spark-conf");
        Injector application = new StudyModule(common, spark.settings()).injector();
        ReadOptions options = reading.toReadOptions(application.getInstance(Plugins.class));
        StudyFile read =
                population == null ? StudyFiles.read(file, options) : StudyFiles.read(file, population, options);
        Study study = application.getInstance(StudyModule.Environment.class).around(read.study());
        study = replicates == null ? study : study.replicates(replicates);
        study = baseline == null ? study : study.baseline(baseline);
        for (Map.Entry<String, String> key : layout.keys().entrySet()) {
            study = study.layout(key.getKey(), key.getValue());
        }
        Simulation simulation = common.seed().map(study::seed).orElse(study).prepare();
        StudyResults.checkLayout(simulation);
        return new Prepared(read, simulation);
    }

    /** Refuses outputs that could not be written before the run, which may take hours. */
    private void checkOutputs(Collection<DataFile> inputs) {
        for (Path output :
                Stream.of(folder, report, figures).filter(Objects::nonNull).toList()) {
            if (output.toString().equals("-") || output.toString().isEmpty()) {
                throw new BadInputException(
                        "bad-option",
                        "--output, --report and --figures need a name. Standard output carries the results.");
            }
        }
        if (figures != null) {
            checkFolder(figures.toAbsolutePath().normalize());
        }
        if (report == null) {
            return;
        }
        Path run = Files.isDirectory(file) ? file : folder;
        if (run != null) {
            Path kept = run.toAbsolutePath().normalize();
            Path page = report.toAbsolutePath().normalize();
            boolean inside = kept.equals(page.getParent());
            if (kept.startsWith(page) || (inside && !page.toString().matches("(?is).*\\.html?"))) {
                throw new BadInputException(
                        "bad-option",
                        "--report " + report + " could replace part of the run in " + run
                                + ". Give it a name that ends in .html.");
            }
            if (inside && !Files.exists(kept)) {
                return;
            }
        }
        OutputFile.requireWritable(
                report,
                Stream.concat(Stream.of(file), inputs.stream().map(DataFile::path))
                        .toList());
    }

    private void checkFolder(Path wanted) {
        Path existing = wanted;
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = Objects.requireNonNull(existing.getParent());
        }
        boolean isReport =
                report != null && wanted.startsWith(report.toAbsolutePath().normalize());
        if (isReport || !Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new BadInputException(
                    "cannot-write", "--figures " + figures + " is not a folder that can be written in.");
        }
    }

    private static void writeFigures(Path into, StudyResults results) {
        try {
            Files.createDirectories(into);
        } catch (IOException failure) {
            throw new BadInputException(
                    "cannot-write", "Cannot make the folder " + into + ": " + failure.getMessage() + ".", failure);
        }
        OutputFile.together(() -> {
            results.figures().forEach((name, svg) -> OutputFile.writeText(into.resolve(name), svg));
            results.pdfFigures().forEach((name, pdf) -> OutputFile.write(into.resolve(name), out -> out.write(pdf)));
        });
    }

    private StudyResult run(Simulation simulation) {
        try (StudyProgress progress = new StudyProgress(
                simulation.replicates(), spec.commandLine().getErr(), StandardStreams.errIsTerminal())) {
            if (folder != null) {
                return StudyFiles.run(simulation, folder, progress::reached);
            }
            progress.reached(0);
            return simulation.run(List.of(), replicate -> progress.step());
        }
    }

    private StudyResults withProvenance(StudyResults bare, Map<String, DataFile> inputs) {
        List<String> words = new ArrayList<>(List.of("gec"));
        words.addAll(spec.root().commandLine().getParseResult().originalArgs());
        StudyResults results = bare.withCommand(words);
        for (Map.Entry<String, DataFile> input : inputs.entrySet()) {
            results = results.withInput(input.getKey(), input.getValue());
        }
        return results;
    }

    private void warn(String message) {
        spec.commandLine().getErr().println("warning: " + Failures.withoutControls(message));
    }
}
