package org.gec.testkit.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.gec.core.GecException;
import org.gec.testkit.Finding;
import org.gec.testkit.Finding.Status;

/** Named properties, each tried on its own. */
public final class Checklist {
    private final Map<String, Supplier<String>> checks = new LinkedHashMap<>();

    Checklist add(String property, Runnable check) {
        return addWithNote(property, () -> {
            check.run();
            return "";
        });
    }

    Checklist addWithNote(String property, Supplier<String> check) {
        checks.put(property, check);
        return this;
    }

    Checklist addAll(Checklist others) {
        checks.putAll(others.checks);
        return this;
    }

    /** Returns a finding for each property. */
    public List<Finding> runAll() {
        return checks.keySet().stream().map(this::run).toList();
    }

    /** Throws {@link AssertionError} unless the property was tried and holds. */
    public void require(String property) {
        Finding finding = run(property);
        if (finding.status() != Status.PASSED) {
            throw new AssertionError(property + ": " + finding.detail());
        }
    }

    private Finding run(String property) {
        Supplier<String> check = Objects.requireNonNull(checks.get(property), property);
        try {
            return new Finding(property, Status.PASSED, check.get());
        } catch (Untestable blocked) {
            return new Finding(property, Status.SKIPPED, String.valueOf(blocked.getMessage()));
        } catch (AssertionError | GecException violated) {
            return new Finding(property, Status.FAILED, String.valueOf(violated.getMessage()));
        } catch (RuntimeException | LinkageError | StackOverflowError thrown) {
            return new Finding(property, Status.FAILED, "it threw " + thrown);
        }
    }

    /** A property cannot be tried because another has failed. */
    static final class Untestable extends RuntimeException {
        private static final long serialVersionUID = 1;

        Untestable(String reason, Throwable cause) {
            super(reason, cause);
        }
    }
}
