package org.gec.io.internal.read;

import java.util.function.Predicate;
import org.gec.core.Plugins;
import org.gec.core.spi.FileFormat;
import org.gec.io.internal.files.StreamedText;
import org.jspecify.annotations.Nullable;

/** Passes over the rows of a text in chunks, on this machine. */
final class ChunkPasses {
    final Layout head;

    /** Where the units of the first chunk end. */
    final int firstEnd;

    private final StreamedText text;
    private final FileFormat.Input file;
    private final int chunkBytes;
    private volatile @Nullable Layout last;
    private volatile boolean skipsSumRow = true;

    /** Reads the rows that start before {@code end}. */
    interface Step {
        /** Returns the offset after the last of them, or −1 to stop. */
        int take(TextChunks chunks, Layout layout, int end);
    }

    ChunkPasses(StreamedText text, FileFormat.Input file, int chunkBytes) {
        this.text = text;
        this.file = file;
        this.chunkBytes = chunkBytes;
        TextChunks first = text.read(in -> new TextChunks(file.name(), in, chunkBytes, file.workers()));
        head = Layout.detect(first.text(), file.separator(), file.headerRow(), line -> false);
        firstEnd = first.isLast() ? head.footer().endOfUnits() : first.end();
    }

    /** Returns the last chunk's layout, once a pass has come to it. */
    @Nullable
    Layout last() {
        return last;
    }

    /** Takes the closing row, which only looked like a sum, for a unit from now on. */
    void keepSumRow() {
        skipsSumRow = false;
    }

    /** Returns the offset at which the rows of the last chunk end. */
    int endOf(Layout closing) {
        return skipsSumRow ? closing.footer().endOfUnits() : closing.footer().start();
    }

    <R> void runWhile(Chunk.Job<R> job, Predicate<R> reader) {
        walk((chunks, layout, end) -> {
            Chunk chunk = Chunk.scanned(layout, end, job.modes(), file.workers());
            chunks.requireWholeRow(chunk.scan().reached());
            return chunk.rows() == 0 || reader.test(job.of(chunk, Plugins.standard()))
                    ? chunk.scan().reached()
                    : -1;
        });
    }

    void walk(Step step) {
        boolean unused = text.read(in -> {
            TextChunks chunks = new TextChunks(file.name(), in, chunkBytes, file.workers());
            for (int start = head.bodyStart(); ; start = 0) {
                Layout layout = head.over(chunks.text(), start, chunks.isLast());
                if (last == null && chunks.isLast()) {
                    last = layout;
                }
                int reached =
                        step.take(chunks, layout, chunks.isLast() ? endOf(layout) : Math.max(start, chunks.end()));
                if (reached < 0 || chunks.isLast()) {
                    return true;
                }
                chunks.advance(reached);
            }
        });
    }
}
