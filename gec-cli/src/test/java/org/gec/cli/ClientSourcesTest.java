package org.gec.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gec.io.output.Version;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.OptionSpec;

/** The clients' functions are made from the commands' options. With -Dgec.rewrite=true this test writes them. */
class ClientSourcesTest {
    private static final Path CLIENTS = Path.of(System.getProperty("gec.root"), "clients");
    private static final String NOTICE = "Generated from the commands' options by ClientSourcesTest. Do not edit.";

    /** The clients do these themselves. */
    private static final Set<String> TAKEN = Set.of("help", "version", "format", "replicate-weights");

    private record Argument(String flag, String kind, String type, String help) {
        String name() {
            return flag.replace('-', '_');
        }
    }

    private record Command(String command, List<String> leading, List<Argument> arguments, String result) {
        Stream<Argument> byKeyword() {
            return arguments.stream().filter(argument -> !leading.contains(argument.name()));
        }
    }

    private final List<Command> functions = List.of(
            function(
                    "calibrate",
                    List.of("sample", "model"),
                    new Argument("sample", "table", "DataFrame", "The sample, as a data frame."),
                    "Fit"),
            function(
                    "simulate",
                    List.of("study"),
                    new Argument("study", "table", "Path", "The study file."),
                    "DataFrame"));

    private static Command function(String command, List<String> leading, Argument first, String result) {
        List<Argument> arguments = new ArrayList<>(List.of(first));
        for (OptionSpec option : (command.equals("calibrate") ? CalibrateCommand.create() : SimulateCommand.create())
                .getCommandSpec()
                .options()) {
            String flag = option.longestName().substring(2);
            if (!option.hidden() && !TAKEN.contains(flag) && !(command.equals("calibrate") && flag.equals("output"))) {
                arguments.add(argument(flag, option));
            }
        }
        return new Command(command, leading, arguments, result);
    }

    private static Argument argument(String flag, OptionSpec option) {
        String help = String.join(" ", option.description())
                .replace("%n", " ")
                .replace("%%", "%")
                .replace("Repeatable.", "Takes several.");
        help = Pattern.compile("--([a-z-]+)")
                .matcher(help)
                .replaceAll(found -> found.group(1).replace('-', '_'));
        if (Set.of("totals", "population", "reference").contains(flag)) {
            return new Argument(
                    flag, "table", flag.equals("totals") ? "Totals" : "Table", help + " A data frame or a path.");
        }
        if (option.arity().max() == 0) {
            return new Argument(flag, "switch", "bool", help);
        }
        if (Set.of("COLS", "TERMS", "PROBS", "LIST").contains(option.paramLabel())) {
            return new Argument(flag, "list", "Values", help);
        }
        boolean repeats = option.isMultiValue() || CalibratorFlags.accumulates(flag);
        return new Argument(flag, repeats ? "repeats" : "one", repeats ? "Values" : "Value", help);
    }

    @Test
    void theRPackageHasEveryOption() throws IOException {
        StringBuilder source =
                new StringBuilder("# " + NOTICE + "\n\noption_kinds <- c(\n" + kinds("  %s = \"%s\"") + "\n)\n");
        for (Command function : functions) {
            String formals = Stream.concat(
                            function.leading.stream(), function.byKeyword().map(Argument::name))
                    .map(name -> name.equals(function.leading.get(0)) ? name : name + " = NULL")
                    .collect(Collectors.joining(",\n    "));
            source.append("\ngec_%s <- function(\n    %s) {\n  run_%1$s(as.list(environment()))\n}\n"
                    .formatted(function.command, formals));
            Path page = CLIENTS.resolve("r/man/gec_" + function.command + ".Rd");
            String items = function.arguments.stream()
                    .map(argument -> "  \\item{" + argument.name() + "}{"
                            + argument.help.replaceAll("[%{}\\\\]", "\\\\$0") + "}\n")
                    .collect(Collectors.joining());
            String text = Files.readString(page);
            require(
                    page,
                    text.substring(0, text.indexOf("% Generated")) + "% " + NOTICE + "\n\\usage{\ngec_"
                            + function.command + "(" + formals + ")\n}\n\\arguments{\n" + items + "}\n");
        }
        require(CLIENTS.resolve("r/R/generated.R"), source.toString());
    }

    @Test
    void thePythonPackageHasEveryOption() throws IOException {
        StringBuilder source = new StringBuilder(
                "\"\"\"" + NOTICE + "\"\"\"\n\n" + """
            from __future__ import annotations

            from pandas import DataFrame

            from ._commands import Fit, run_calibrate, run_simulate
            from ._frames import Path, Table, Totals, Value, Values

            """ + "_KINDS = {\n" + kinds("    \"%s\": \"%s\"") + ",\n}\n");
        for (Command function : functions) {
            source.append("\n\ndef " + function.command + "(\n    " + function.leading.get(0) + ": "
                    + function.arguments.get(0).type + ",\n");
            source.append(function.leading.size() > 1 ? "    model: str | None = None,\n    *,\n" : "    *,\n");
            function.byKeyword()
                    .forEach(argument ->
                            source.append("    " + argument.name() + ": " + argument.type + " | None = None,\n"));
            source.append(") -> " + function.result + ":\n    \"\"\"Run ``gec " + function.command
                    + "``, whose options are the keywords.\n\n    Parameters\n    ----------\n");
            function.arguments.forEach(argument -> source.append(
                    "    " + argument.name() + "\n" + argument.help.replaceAll("(.{1,100})(?: +|$)", "        $1\n")));
            source.append("    \"\"\"\n    return run_" + function.command + "(dict(locals()), _KINDS)\n");
        }
        require(CLIENTS.resolve("python/src/gec/_generated.py"), source.toString());
    }

    @Test
    void bothPackagesHaveTheProjectsVersion() throws IOException {
        String version = Version.current();
        assertTrue(Files.readString(CLIENTS.resolve("r/DESCRIPTION")).contains("\nVersion: " + version + "\n"));
        assertTrue(Files.readString(CLIENTS.resolve("python/pyproject.toml"))
                .contains("\nversion = \"" + version + "\"\n"));
    }

    private String kinds(String line) {
        Map<String, String> kinds = new TreeMap<>();
        functions.forEach(
                function -> function.arguments.forEach(argument -> kinds.putIfAbsent(argument.name(), argument.kind)));
        return kinds.entrySet().stream()
                .map(entry -> line.formatted(entry.getKey(), entry.getValue()))
                .collect(Collectors.joining(",\n"));
    }

    private static void require(Path file, String expected) throws IOException {
        if (Boolean.getBoolean("gec.rewrite")) {
            Files.writeString(file, expected);
        }
        assertEquals(expected, Files.readString(file), "run this test with -Dgec.rewrite=true");
    }
}
