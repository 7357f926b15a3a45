package org.gec.io.internal.read;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gec.core.Notice;

/** What reading found out about a file: facts for the provenance, and notices for the user. */
public final class Findings {
    private final Map<String, String> facts = new LinkedHashMap<>();
    private final Set<Notice> notices = new LinkedHashSet<>();

    /** Returns the facts, in the order found. */
    public synchronized Map<String, String> facts() {
        return Collections.unmodifiableMap(new LinkedHashMap<>(facts));
    }

    /** Returns the notices, in the order given. */
    public synchronized List<Notice> notices() {
        return List.copyOf(notices);
    }

    synchronized void fact(String key, String value) {
        facts.put(key, value);
    }

    /** Adds a notice, unless it has been given. */
    public synchronized void notice(Notice notice) {
        notices.add(notice);
    }
}
