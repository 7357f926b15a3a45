package org.gec.io.internal.read;

import java.io.Serializable;
import org.gec.api.backend.Workers;
import org.gec.core.Plugins;

/** The rows that start before {@code end} in one chunk's text, as a scan has read them. */
record Chunk(Layout layout, int end, Scanned scan, Workers workers) {
    /** What is made of each chunk that has rows, here or on a cluster. */
    interface Job<R> extends Serializable {
        /** Returns how the next chunk's columns are to be scanned. */
        ScanMode[] modes();

        R of(Chunk chunk, Plugins plugins);
    }

    static Chunk scanned(Layout layout, int end, ScanMode[] modes, Workers workers) {
        return new Chunk(layout, end, Scan.run(layout, end, modes, workers), workers);
    }

    int rows() {
        return scan.rowStarts().length;
    }

    int rowNumber(int row) {
        return layout.text().row(scan.rowStarts()[row]);
    }
}
