package org.gec.cli;

import java.util.List;
import org.gec.io.output.Version;
import picocli.CommandLine;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ScopeType;

/** The root of the commands. */
final class GecCommand implements Runnable {
    private static final int HELP_WIDTH = 100;

    private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);

    /** Declares the command by calls, for the reason that {@link OptionList} gives. */
    private GecCommand() {
        spec.name("gec").versionProvider(new Release());
        spec.usageMessage()
                .description("Generalized entropy calibration: weights, estimates and intervals from a sample.")
                .synopsisSubcommandLabel("COMMAND")
                .footerHeading("%nExamples:%n")
                .footer(
                        "  gec calibrate sample.csv --totals totals.csv --outcome spending --output weights.csv",
                        "  gec simulate study.yaml",
                        "  gec plugins",
                        "",
                        "Each command has its own --help.");
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .scopeType(ScopeType.INHERIT)
                .description("Show this help.")
                .build());
        spec.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
    }

    /** Returns the commands. When the arguments name one, the others are not loaded. */
    static CommandLine commandLine(String... arguments) {
        CommandLine root = new CommandLine(new GecCommand().spec);
        List<String> names = List.of("calibrate", "totals", "simulate", "plugins", "bench");
        for (String name : arguments.length > 0 && names.contains(arguments[0]) ? List.of(arguments[0]) : names) {
            root.addSubcommand(name, subcommand(name, arguments));
        }
        // The last value wins, so that a remedy can be pasted at the end of the command that failed.
        return root.setOverwrittenOptionsAllowed(true)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpLongOptionsMaxWidth(30)
                .setUsageHelpWidth(HELP_WIDTH);
    }

    private static CommandLine subcommand(String name, String[] arguments) {
        return switch (name) {
            case "calibrate" -> CalibrateCommand.create(arguments);
            case "totals" -> TotalsCommand.create();
            case "simulate" -> SimulateCommand.create();
            case "bench" -> BenchCommand.create();
            default -> new CommandLine(new PluginsCommand());
        };
    }

    @Override
    public void run() {
        spec.commandLine().usage(spec.commandLine().getOut());
    }

    private static final class Release implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"gec " + Version.current()};
        }
    }
}
