package org.gec.core.internal.plugins;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.gec.core.BadInputException;
import org.gec.core.GecException;

/** Turns a plugin's failure into an error that names the plugin and its jar. */
final class Blame {
    private final Provider provider;

    Blame(Provider provider) {
        this.provider = provider;
    }

    /** Returns what a function gives for an argument, unless that is NaN or it throws. */
    double number(String method, DoubleUnaryOperator function, double argument) {
        double result;
        try {
            result = function.applyAsDouble(argument);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
            throw threw(method + "(" + argument + ")", thrown);
        }
        if (Double.isNaN(result) && !Double.isNaN(argument)) {
            throw fault("gives NaN for " + method + "(" + argument + ")");
        }
        return result;
    }

    <T> T get(String method, Supplier<T> call) {
        T result;
        try {
            result = call.get();
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
            throw threw(method, thrown);
        }
        if (result == null) {
            throw fault("returned null from " + method);
        }
        return result;
    }

    void run(String method, Runnable call) {
        get(method, () -> {
            call.run();
            return true;
        });
    }

    RuntimeException threw(String call, Throwable thrown) {
        if (thrown instanceof GecException explained) {
            return explained;
        }
        return new BadInputException(
                "plugin-failed", subject() + " failed in " + call + ": " + thrown + place(thrown) + advice(), thrown);
    }

    RuntimeException whilePreparing(Throwable thrown) {
        if (thrown instanceof GecException explained) {
            return explained.code().equals("bad-parameter")
                    ? explained
                    : new BadInputException(
                            explained.code(), explained.getMessage() + " It is in " + provider.origin() + ".", thrown);
        }
        return new BadInputException(
                "plugin-failed", subject() + " cannot be used: " + thrown + place(thrown) + advice(), thrown);
    }

    BadInputException fault(String what) {
        return new BadInputException("plugin-failed", subject() + " " + what + advice());
    }

    /** Returns words to append to a message of the plugin's own. */
    String aside() {
        return " (says '" + provider.id() + "'" + provider.from() + ")";
    }

    private String subject() {
        return "The " + provider.kind().label() + " '" + provider.id() + "'" + provider.from();
    }

    private String advice() {
        return ". 'gec plugins check' tests a plugin's jar.";
    }

    /** Users see no stack trace, so the plugin's own line is given. */
    private String place(Throwable thrown) {
        String type = provider.plugin().getClass().getName();
        for (StackTraceElement frame : thrown.getStackTrace()) {
            if (frame.getClassName().startsWith(type) && frame.getFileName() != null) {
                return " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")";
            }
        }
        return "";
    }
}
