package org.gec.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.gec.core.BadInputException;
import org.gec.core.Calibrator;
import org.gec.core.Notice;
import org.gec.core.Plugins;
import org.gec.core.Tabulation;
import org.gec.core.Totals;
import org.gec.core.support.Suggestions;
import org.gec.io.DataFile;
import org.gec.io.TotalsFiles;
import org.gec.io.output.OutputFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a population's totals, or the form for them. */
@Command(
        name = "totals",
        description = "Write a totals file from a population or a reference survey, or a blank one from a sample.",
        customSynopsis = "gec totals [SAMPLE] [options]",
        parameterListHeading = "%n",
        footerHeading = "%nExamples, which run in the folder examples/quickstart:%n",
        footer = {
            "  gec totals --population cells.csv --population-weight count --model \"sex * age + region\"",
            "  gec totals sample.csv --model \"sex + region + income\" --output form.xlsx"
        })
final class TotalsCommand implements Callable<Integer> {
    private static final String SAMPLE = "sample";
    private static final List<String> OF_CALIBRATOR = List.of("model", "factors", "missing", "collapse", "outcome");
    private static final Map<String, String> REWORDED = Map.of(
            "population", "One row per population unit, or per cell.",
            "population-size", "Rescale the totals to this size.",
            "model", "The terms, as in R. Default: the sample's categories or, beside a population, the dot.",
            "factors", "Number-coded columns that are categories.",
            "missing", "For a missing covariate: fail (the default), drop or level.",
            "outcome", "Columns for the dot to leave out.");
    private static final List<String> OF_POPULATION =
            List.of("population", "population-weight", "population-size", "reference", "reference-weight");

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            paramLabel = "SAMPLE",
            arity = "0..1",
            description = "The sample. Alone, it gives the form; beside a population, the knots of ns().")
    private @Nullable Path sample;

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description = "A .csv, .tsv or .xlsx file to write. Default: CSV on standard output.")
    private @Nullable Path output;

    @Option(names = "--plugin", paramLabel = "PATH", description = "A plugin jar, or a folder of them. Repeatable.")
    private List<Path> pluginPaths = new ArrayList<>();

    private final ReadingOptions reading = new ReadingOptions();
    private final SparkOptions spark = new SparkOptions();
    private final PopulationOptions population = new PopulationOptions();

    /** Returns the command, with those options of calibrate that bear on totals. */
    static CommandLine create() {
        TotalsCommand totals = new TotalsCommand();
        CommandLine command = new CommandLine(totals);
        CommandSpec borrowed = CommandSpec.create();
        totals.population.addTo(borrowed);
        CalibratorFlags.addTo(borrowed);
        Map<String, List<OptionSpec>> sections = new LinkedHashMap<>();
        sections.put("The population", borrow(borrowed, OF_POPULATION));
        sections.put("The terms", borrow(borrowed, OF_CALIBRATOR));
        // A reference to one of picocli's methods would keep its class out of the launcher's archive.
        for (List<OptionSpec> options : sections.values()) {
            for (OptionSpec option : options) {
                command.getCommandSpec().addOption(option);
            }
        }
        sections.put("Reading files (all detected unless given)", totals.reading.addTo(command.getCommandSpec()));
        sections.put("A population on a cluster", totals.spark.addTo(command.getCommandSpec()));
        HelpSections.install(command, sections, "General");
        return command;
    }

    private static List<OptionSpec> borrow(CommandSpec from, List<String> names) {
        List<OptionSpec> options = new ArrayList<>();
        for (String name : names) {
            OptionSpec.Builder option = from.findOption(name).toBuilder();
            options.add((REWORDED.containsKey(name) ? option.description(REWORDED.get(name)) : option).build());
        }
        return options;
    }

    @Override
    public Integer call() {
        try (spark) {
            return run();
        }
    }

    private int run() {
        TypedOptions typed = TypedOptions.of(spec.commandLine().getParseResult());
        Map<String, Path> inputs = checkedInputs(typed);
        Plugins plugins = Installation.plugins(pluginPaths);
        Tabulation tabulation =
                Tabulation.of(CalibratorFlags.apply(typed, Calibrator.create().plugins(plugins)));
        Map<String, DataFile> files = new LinkedHashMap<>();
        inputs.forEach((role, path) -> files.put(
                role,
                PopulationOptions.read(
                        role,
                        path,
                        files.isEmpty() ? reading.toReadOptions(plugins) : reading.forOtherFiles(plugins),
                        spark.cluster(plugins))));
        DataFile rows = files.get(SAMPLE);
        boolean blank = rows != null && files.size() == 1;
        Totals totals;
        try {
            totals = rows == null
                    ? tabulation.totals(population.toPopulation(files))
                    : blank
                            ? tabulation.form(rows.table())
                            : tabulation.totals(rows.table(), population.toPopulation(files));
        } finally {
            files.values().forEach(file -> warn(file.notices()));
        }
        warn(totals.notices());
        PrintWriter out = spec.commandLine().getOut();
        String count = Suggestions.count(totals.targets().size(), blank ? "row" : "total");
        if (output == null) {
            out.print(blank ? TotalsFiles.blankCsv(totals) : TotalsFiles.csv(totals));
            if (blank) {
                spec.commandLine()
                        .getErr()
                        .println("This is a form to fill in. To sum a file, give it as --population.");
            }
        } else {
            Path file = output;
            StandardStreams.keepFilesIfPrinted(out, () -> {
                if (blank) {
                    TotalsFiles.writeBlank(totals, file);
                    out.println(
                            "Wrote a form of " + count + " to " + file + ". Fill in each total, or delete its row.");
                } else {
                    TotalsFiles.write(totals, file);
                    out.println("Wrote " + count + " to " + file + ".");
                }
            });
        }
        out.flush();
        return 0;
    }

    private Map<String, Path> checkedInputs(TypedOptions typed) {
        population.check(typed);
        typed.requireOnce(List.of("population", "reference", "output"));
        Map<String, Path> inputs = new LinkedHashMap<>();
        inputs.compute(SAMPLE, (role, none) -> sample);
        inputs.putAll(population.files());
        if (inputs.isEmpty()) {
            throw new BadInputException(
                    "bad-option", "Give --population or --reference for their totals, or a sample for a blank form.");
        }
        if (Collections.frequency(inputs.values(), Path.of("-")) > 1) {
            throw new BadInputException("bad-option", "Standard input (-) can stand for only one file.");
        }
        if (population.files().isEmpty() && !typed.values("population-size").isEmpty()) {
            throw new BadInputException("bad-option", "A blank form has no --population-size. Fill in its row N.");
        }
        if (output != null) {
            OutputFile.requireWritable(output, inputs.values());
        }
        return inputs;
    }

    private void warn(List<Notice> notices) {
        notices.forEach(notice -> StandardStreams.tell(spec.commandLine().getErr(), notice));
    }
}
