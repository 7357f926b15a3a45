package org.gec.cli;

import picocli.AutoComplete;

/** Prints the completion script for bash and zsh. The build runs it for the zip. */
public final class CompletionScript {
    private CompletionScript() {}

    /** Takes no arguments. */
    public static void main(String[] arguments) {
        System.out.print(AutoComplete.bash("gec", GecCommand.commandLine()));
    }
}
