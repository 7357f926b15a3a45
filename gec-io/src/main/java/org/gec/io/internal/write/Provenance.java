package org.gec.io.internal.write;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gec.io.DataFile;

/**
 * What it takes to repeat a run. It holds no date, so that a repeated run gives the same bytes.
 *
 * @param command the words that were typed; empty for a run from Java
 * @param options the options as resolved
 * @param inputs the files that were read, by role
 */
public record Provenance(List<String> command, Map<String, List<String>> options, Map<String, DataFile> inputs) {
    /** Returns this with another command. */
    public Provenance withCommand(List<String> words) {
        return new Provenance(List.copyOf(words), options, inputs);
    }

    /** Returns this with one more option. */
    public Provenance withOption(String name, String value) {
        Map<String, List<String>> more = new LinkedHashMap<>(options);
        more.put(name, List.of(value));
        return new Provenance(command, more, inputs);
    }

    /** Returns this with one more input. */
    public Provenance withInput(String role, DataFile file) {
        Map<String, DataFile> more = new LinkedHashMap<>(inputs);
        more.put(role, file);
        return new Provenance(command, options, more);
    }

    /** Returns the Java release and the platform, since equal bits are promised on like machines only. */
    public static String platform() {
        return "Java " + Runtime.version() + " on " + System.getProperty("os.name") + " "
                + System.getProperty("os.arch");
    }
}
