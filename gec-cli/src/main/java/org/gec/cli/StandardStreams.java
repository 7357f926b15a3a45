package org.gec.cli;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** The process's standard output and error: in a terminal's own encoding, and otherwise in UTF-8. */
@SuppressWarnings("SystemConsoleNull") // The launchers select the console that is null without a terminal.
final class StandardStreams {
    private StandardStreams() {}

    static PrintWriter out() {
        return new PrintWriter(new FileOutputStream(FileDescriptor.out), false, charset());
    }

    static PrintWriter err() {
        bypassLaunchersFilter();
        return new PrintWriter(new FileOutputStream(FileDescriptor.err), true, charset());
    }

    /** Returns whether a person is watching standard error, so that a progress bar may be drawn there. */
    static boolean errIsTerminal() {
        String told = System.getProperty("gec.terminal");
        return told == null ? System.console() != null : Boolean.parseBoolean(told);
    }

    private static Charset charset() {
        Console console = System.console();
        return console == null || console.charset().equals(StandardCharsets.US_ASCII)
                ? StandardCharsets.UTF_8
                : console.charset();
    }

    /**
     * The launcher filters descriptor 2 to drop the JVM's incubator warning, and keeps the real stream on another.
     * Writing there directly keeps our messages in order with the results, and complete when the process exits.
     */
    private static boolean bypassLaunchersFilter() {
        Integer descriptor = Integer.getInteger("gec.stderr");
        if (descriptor == null) {
            return false;
        }
        try {
            Field number = FileDescriptor.class.getDeclaredField("fd");
            number.setAccessible(true);
            number.setInt(FileDescriptor.err, descriptor);
            return true;
        } catch (ReflectiveOperationException | InaccessibleObjectException unavailable) {
            // The filter passes our messages on too, only later.
            return false;
        }
    }
}
