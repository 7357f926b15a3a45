package org.gec.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import org.gec.core.BadInputException;
import org.gec.core.Calibration;
import org.gec.core.Calibrator;
import org.gec.core.GecException;
import org.gec.core.Notice;
import org.gec.core.Plugins;
import org.gec.core.Population;
import org.gec.core.Table;
import org.gec.core.Variance;
import org.gec.io.DataFile;
import org.gec.io.DataFiles;
import org.gec.io.ReadOptions;
import org.gec.io.Results;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Reads the files, fits the weights, and shows and writes the results. */
final class CalibrateCommand implements Callable<Integer> {
    private static final String SAMPLE = "sample";
    private static final String SCALES = "scales";
    private static final List<String> ACCUMULATING = List.of("totals", "plugin", "reference-strata", "spark-conf");

    private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
    private final PositionalParamSpec sample = PositionalParamSpec.builder()
            .paramLabel("SAMPLE")
            .type(Path.class)
            .index("0")
            .arity("1")
            .required(true)
            .description("The sample: CSV, TSV, .gz, .xlsx or .parquet, or - for standard input.")
            .build();
    private final PopulationOptions population = new PopulationOptions();
    private final SparkOptions spark = new SparkOptions();
    private final OutputOptions outputs = new OutputOptions();
    private final ReadingOptions reading = new ReadingOptions();
    private final CommonOptions common = new CommonOptions();
    private List<OptionSpec> readingOptions = List.of();
    private @Nullable Path settings;

    private Map<String, DataFile> files = Map.of();
    private boolean fitRefused;

    /** Makes the command, ready to parse these arguments; or any arguments, if none are given. */
    static CommandLine create(String... arguments) {
        return new CalibrateCommand().declare(arguments);
    }

    private CommandLine declare(String[] arguments) {
        spec.name("calibrate").addPositional(sample);
        spec.usageMessage()
                .description("Weight a sample to what is known of its population, and estimate with intervals.")
                .customSynopsis("gec calibrate SAMPLE [options]")
                .parameterListHeading("%n")
                .footerHeading(
                        "%nCOLS is a comma-separated list. Exit codes: 0 done, 2 bad input, 3 no such weights exist, 4 the%n"
                                + "solver gave up.%n%nExamples, which run in the folder examples/quickstart:%n")
                .footer(
                        "  Rake to known totals, and keep the weights:",
                        "    gec calibrate sample.csv --totals totals.csv --outcome spending --output weights.csv",
                        "  Model who took part, then calibrate:",
                        "    gec calibrate sample.csv --population cells.csv --population-weight count \\",
                        "        --propensity \"age + education\" --model \"sex + region\" --entropy el --outcome spending",
                        "  Make a client's tables:",
                        "    gec calibrate sample.csv --totals totals.csv --outcome commute --banner sex,age --tables t.xlsx",
                        "  Borrow the totals of a probability survey:",
                        "    gec calibrate sample.csv --reference reference.csv --reference-weight weight \\",
                        "        --model \"age + education + income\" --outcome volunteers --by region");
        new OptionList()
                .add(
                        "--settings",
                        "FILE.yaml",
                        Path.class,
                        value -> settings = value,
                        "Read options from a file, such as one that --save-settings wrote. Typed ones win.")
                .addTo(spec);
        List<OptionSpec> ofPopulation = population.addTo(spec);
        List<OptionSpec> ofSpark = spark.addTo(spec);
        List<OptionSpec> ofOutputs = outputs.addTo(spec);
        readingOptions = reading.addTo(spec);
        common.addTo(spec);

        Map<String, List<OptionSpec>> sections = new LinkedHashMap<>();
        sections.put("The population", ofPopulation);
        sections.putAll(CalibratorFlags.addTo(spec, arguments));
        sections.put("Files to write", ofOutputs);
        sections.put("Reading files (all detected unless given)", readingOptions);
        sections.put("A population on a cluster", ofSpark);
        CommandLine command = new CommandLine(spec);
        HelpSections.install(command, sections, "General");
        return command;
    }

    @Override
    public Integer call() {
        CalibrateCommand whole = withSettings();
        try {
            return whole.run();
        } catch (GecException refusal) {
            throw CommandRetry.withTriedRemedies(refusal, whole, spec);
        } finally {
            whole.spark.close();
        }
    }

    /** Returns this command as it would be if the options of its settings file had been typed too. */
    CalibrateCommand withSettings() {
        if (settings == null) {
            return this;
        }
        TypedOptions typed = TypedOptions.of(spec.commandLine().getParseResult());
        typed.requireOnce(List.of("settings"));
        List<String> words =
                new ArrayList<>(spec.root().commandLine().getParseResult().originalArgs());
        words.addAll(words.indexOf(spec.name()) + 1, SettingsOptions.words(settings, typed));
        CalibrateCommand whole = CommandRetry.parsed(words.toArray(String[]::new), CalibrateCommand.class);
        whole.spec
                .commandLine()
                .setOut(spec.commandLine().getOut())
                .setErr(spec.commandLine().getErr());
        return whole;
    }

    private int run() {
        Format format = common.format(Format.TABLE, Format.JSON, Format.CSV);
        TypedOptions typed = TypedOptions.of(spec.commandLine().getParseResult());
        Map<String, Path> inputs = inputs();
        Plugins plugins = common.plugins();
        check(typed, inputs, plugins);

        Executor executor = common.executor();
        Calibrator calibrator = CalibratorFlags.apply(typed, common.calibrator(plugins, executor));
        files = read(typed, plugins, spark);
        if (common.threads() > 1) {
            boolean showsHashes = format == Format.JSON || outputs.showsHashes();
            // A spare thread can have the totals ready, and the hashes that the provenance will ask for.
            executor.execute(() -> {
                parseTotals();
                if (showsHashes) {
                    files.values().forEach(DataFile::sha256);
                }
            });
        }
        DataFile rows = Objects.requireNonNull(files.get(SAMPLE));

        Calibration fit;
        Results results;
        try {
            outputs.requireRoom(rows, typed);
            fit = fit(calibrator);
            results = withProvenance(Results.of(fit), typed).withWarnings(SettingsOptions.warnings(typed, files));
        } catch (GecException failure) {
            // How a file was read may well be why the fit failed.
            parseTotals();
            files.values().forEach(file -> warn(file.notices()));
            throw failure;
        }
        String shown = format == Format.JSON ? results.json() : format == Format.CSV ? results.csv() : results.table();
        PrintWriter out = spec.commandLine().getOut();
        List<Notice> ofWriting = new ArrayList<>();
        boolean printed = StandardStreams.keepFilesIfPrinted(out, () -> {
            ofWriting.addAll(outputs.write(files, typed, fit, results));
            out.print(shown);
            if (format == Format.TABLE && !outputs.written().isEmpty()) {
                out.println();
                outputs.written().forEach(out::println);
            }
        });
        if (!printed) {
            return Failures.BAD_INPUT;
        }
        warn(results.warnings());
        warn(reading.unused(files.values()));
        warn(ofWriting);
        if (typed.has("covariance") && format != Format.JSON) {
            warn("--covariance has no effect without --format json.");
        }
        return 0;
    }

    /** Parses the files of totals, or waits for the thread that is doing so. Their faults are reported when the fit asks for them. */
    private void parseTotals() {
        for (DataFile file : PopulationOptions.totalsAmong(files)) {
            try {
                file.totals();
            } catch (RuntimeException | Error refusedAgainInItsTurn) {
                // A fault in the sample is reported first.
            }
        }
    }

    private Calibration fit(Calibrator calibrator) {
        Table rows = Objects.requireNonNull(files.get(SAMPLE)).table();
        Population known = population.toPopulation(files);
        DataFile scales = files.get(SCALES);
        String prefix = scales == null
                ? ""
                : Objects.requireNonNull(calibrator.options().get("replicates")).get(0);
        Calibrator whole =
                scales == null ? calibrator : calibrator.replicates(prefix, DataFiles.readScales(scales, rows, prefix));
        fitRefused = true;
        Calibration fit = whole.fit(rows, known);
        fitRefused = false;
        return fit;
    }

    /** Goes as far as the weights, without replicates, on the files that another run has read if they will do. */
    void rehearse(CalibrateCommand earlier, boolean reread) {
        TypedOptions typed = TypedOptions.of(spec.commandLine().getParseResult());
        Plugins plugins = common.plugins();
        check(typed, inputs(), plugins);
        Calibrator calibrator = CalibratorFlags.apply(typed, common.calibrator(plugins, common.executor()));
        files = reread || earlier.files.isEmpty() ? read(typed, plugins, earlier.spark) : earlier.files;
        fit(typed.has("replicates") ? calibrator : calibrator.variance(Variance.LINEARIZED));
    }

    /** Returns whether the refusal came from the fit itself. */
    boolean fitRefused() {
        return fitRefused;
    }

    /** Returns whether some options come from a file. A typed one then replaces the file's, where a fit would add to it. */
    boolean hasSettings() {
        return settings != null;
    }

    boolean isReadingOption(String name) {
        return readingOptions.contains(spec.findOption(name));
    }

    /** Returns the files to read, by role. */
    Map<String, Path> inputs() {
        Path rows = sample.getValue();
        Map<String, Path> inputs = new LinkedHashMap<>(Map.of(SAMPLE, rows));
        inputs.putAll(population.files());
        ParseResult parsed = spec.commandLine().getParseResult();
        if (parsed.hasMatchedOption("replicates")
                && !parsed.hasMatchedOption("replicate-scale")
                && Files.isRegularFile(DataFiles.scalesPath(rows))) {
            inputs.put(SCALES, DataFiles.scalesPath(rows));
        }
        return inputs;
    }

    private Map<String, DataFile> read(TypedOptions typed, Plugins plugins, SparkOptions on) {
        Map<String, DataFile> read = new LinkedHashMap<>();
        inputs().forEach((role, path) -> {
            ReadOptions options = role.equals(SAMPLE)
                    ? reading.toReadOptions(plugins).expecting(new MentionedColumns(typed, read))
                    : role.equals(SCALES) ? ReadOptions.defaults().decimal("point") : reading.forOtherFiles(plugins);
            // Every column of a file of cells is read, since any may show that some rows are subtotals.
            if (role.equals("reference") || (role.equals("population") && !typed.has("population-weight"))) {
                options = options.expecting(new MentionedColumns(typed, Map.of()));
            }
            read.put(role, PopulationOptions.read(role, path, options.threads(common.threads()), on.cluster(plugins)));
        });
        return read;
    }

    private void check(TypedOptions typed, Map<String, Path> inputs, Plugins plugins) {
        population.check(typed);
        typed.requirePartner("base-weight", "replicates");
        typed.requireOnce(
                List.of("population", "reference", "output", "report", "replicate-weights", "tables", "save-settings"));

        typed.requireResampling("resamples", plugins);
        if (Collections.frequency(inputs.values(), Path.of("-")) > 1) {
            throw new BadInputException("bad-option", "Standard input (-) can stand for only one file.");
        }
        outputs.check(inputs.values(), typed, plugins);
        List<String> names = typed.inOrder().stream()
                .map(TypedOptions.Typed::name)
                .distinct()
                .toList();
        for (String name : names) {
            if (!accumulates(name) && Set.copyOf(typed.values(name)).size() > 1) {
                warn("--" + name + " was given more than once. The last value holds: " + typed.last(name));
            }
        }
    }

    private static boolean accumulates(String name) {
        return ACCUMULATING.contains(name) || CalibratorFlags.accumulates(name);
    }

    private Results withProvenance(Results bare, TypedOptions typed) {
        List<String> words = new ArrayList<>(List.of("gec"));
        words.addAll(spec.root().commandLine().getParseResult().originalArgs());
        Results results = bare.withCommand(words);
        for (Map.Entry<String, DataFile> file : files.entrySet()) {
            results = results.withInput(file.getKey(), file.getValue());
        }
        for (TypedOptions.Typed option : typed.inOrder()) {
            String name = option.name();
            if (!Calibrator.optionNames().contains(name)) {
                results = results.withOption(
                        name, accumulates(name) ? String.join(",", typed.values(name)) : option.value());
            }
        }
        return results;
    }

    private void warn(List<Notice> notices) {
        notices.forEach(notice -> StandardStreams.tell(spec.commandLine().getErr(), notice));
    }

    private void warn(String message) {
        spec.commandLine().getErr().println("warning: " + Failures.withoutControls(message));
    }
}
