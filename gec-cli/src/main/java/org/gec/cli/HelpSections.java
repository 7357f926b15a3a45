package org.gec.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lists a command's options under headings. picocli's own groups would change how repeated options are parsed. */
final class HelpSections {
    private HelpSections() {}

    /** Shows each section's options under its heading, and those that remain under the last heading. */
    static void install(CommandLine command, Map<String, List<OptionSpec>> sections, String lastHeading) {
        // A lambda of one of picocli's interfaces cannot be archived, and would be generated anew on every start.
        command.getHelpSectionMap()
                .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, new CommandLine.IHelpSectionRenderer() {
                    @Override
                    public String render(Help help) {
                        List<OptionSpec> remaining =
                                new ArrayList<>(help.commandSpec().options());
                        StringBuilder text = new StringBuilder();
                        sections.forEach((heading, options) -> {
                            text.append(section(help, heading, options));
                            remaining.removeAll(options);
                        });
                        return text + section(help, lastHeading, remaining);
                    }
                });
    }

    private static String section(Help help, String heading, List<OptionSpec> options) {
        return help.createHeading("%n" + heading + ":%n")
                + help.optionListExcludingGroups(
                        options, help.createDefaultLayout(), null, help.parameterLabelRenderer());
    }
}
