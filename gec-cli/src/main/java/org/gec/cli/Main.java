package org.gec.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.gec.core.support.Secrets;
import picocli.CommandLine;

/** The entry point of the gec command. */
public final class Main {
    private Main() {}

    /** Runs a command and exits with its code. */
    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        HeadStart.giveTo(arguments);
        Secrets secrets = Secrets.inCommand(List.of(arguments));
        if (!secrets.isEmpty()) {
            System.setErr(SecretFilters.around(System.err, secrets));
        }
        if (arguments.length > 0 && arguments[0].equals(CommandServer.COMMAND)) {
            // Further arguments are the first command's, from which the launcher has learnt what to build and load.
            CommandServer.serve();
            System.exit(0);
        }
        int code = run(StandardStreams.out(), StandardStreams.err(), arguments);
        StandardStreams.finish();
        System.exit(code);
    }

    /** Runs a command in this process, and returns its exit code. */
    static int run(PrintWriter out, PrintWriter messages, String... arguments) {
        Secrets secrets = Secrets.inCommand(List.of(arguments));
        PrintWriter err = secrets.isEmpty() ? messages : SecretFilters.around(messages, secrets);
        Failures failures = new Failures(out, messages, Format.asksForJson(arguments), secrets);
        try {
            CommandLine commands = GecCommand.commandLine(arguments).setOut(out).setErr(err);
            int code = commands.getExecutionStrategy().execute(commands.parseArgs(arguments));
            if (out.checkError()) {
                err.println("error: Standard output could not be written in full.");
                return Failures.BAD_INPUT;
            }
            return code;
        } catch (RuntimeException | Error failure) {
            // Ctrl-C stops Spark under a running command. The failure that follows is not worth reporting.
            return isExiting() ? Failures.INTERRUPTED : failures.report(failure);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Returns whether the JVM has begun to exit, which Java tells only by refusing to change its shutdown hooks. */
    private static boolean isExiting() {
        try {
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
            return false;
        } catch (IllegalStateException exiting) {
            return true;
        }
    }
}
