package org.gec.io;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.gec.simulation.Study;

/** A study as read from its file, with the data files that it names. Immutable and thread-safe. */
public final class StudyFile {
    private final Study study;
    private final Map<String, DataFile> inputs;

    StudyFile(Study study, Map<String, DataFile> inputs) {
        this.study = study;
        this.inputs = Collections.unmodifiableMap(new LinkedHashMap<>(inputs));
    }

    /** Returns the study, whose replicates, seed, plugins and threads can still be set. */
    public Study study() {
        return study;
    }

    /** Returns the data files that were read, under roles such as {@code population}. */
    public Map<String, DataFile> inputs() {
        return inputs;
    }
}
