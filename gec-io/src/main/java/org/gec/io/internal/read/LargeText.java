package org.gec.io.internal.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Predicate;
import org.gec.core.BadInputException;
import org.gec.core.Notice;
import org.gec.core.Remedy;
import org.gec.core.Table;
import org.gec.core.TableChunks;
import org.gec.core.spi.Cluster;
import org.gec.core.spi.FileFormat;
import org.gec.core.support.Lazy;
import org.gec.io.internal.files.Limits;
import org.gec.io.internal.files.StoredFile;
import org.gec.io.internal.files.StreamedText;
import org.gec.io.internal.files.TextDecoder;
import org.jspecify.annotations.Nullable;

/** A file of delimited text that stays on disk, and is read in chunks. Thread-safe. */
public final class LargeText implements TableChunks {
    /** A smaller file is held, which takes a few times its size and spares the passes. */
    public static final long LEAST_BYTES = 64_000_000;

    /** Half of it must hold any cell. */
    public static final int CHUNK_BYTES = 2 * Limits.CELL_BYTES + 100_000;

    private static final int HEAD_BYTES = 4096;

    private final Source head;
    private final Lazy<ChunkReader> reader;
    private final Lazy<Source> loaded;

    private LargeText(StoredFile file, Source head, int chunkBytes, @Nullable Cluster cluster) {
        this.head = head;
        if (file.isPacked()) {
            head.findings().fact("compression", "gzip");
        }
        reader = new Lazy<>(() -> Limits.withinMemory(file.name(), () -> {
            FileFormat.Input input = head.new Reading();
            StreamedText text = new StreamedText(file, input.encoding(), input::notice);
            Text.reportEncoding(text.original(), input);
            ChunkPasses here = new ChunkPasses(text, input, chunkBytes);
            if (cluster == null || !text.isAsStored()) {
                if (cluster != null) {
                    input.notice(keptHere(file.name()));
                }
                return new ChunkReader(here, () -> null, input);
            }
            return new ChunkReader(here, () -> new ClusterPasses(here, cluster, file.path(), input), input);
        }));
        loaded = new Lazy<>(
                () -> Limits.withinMemory(file.name(), () -> new Source(file.name(), file.load(), head.hints())));
    }

    /** Returns the file in chunks, or null unless it holds more than so many bytes of delimited text. */
    public static @Nullable LargeText of(
            StoredFile file, Hints hints, long leastBytes, int chunkBytes, @Nullable Cluster cluster) {
        if (file.size() <= leastBytes && !(file.isPacked() && file.content(in -> holdsMore(in, leastBytes)))) {
            return null;
        }
        byte[] opening = file.content(in -> in.readNBytes(HEAD_BYTES));
        if (TextDecoder.startsWith(opening, 0x1F, 0x8B) || Formats.isJson(opening)) {
            return null;
        }
        Source head = new Source(file.name(), opening, hints);
        return "text".equals(head.findings().facts().get("format"))
                ? new LargeText(file, head, chunkBytes, cluster)
                : null;
    }

    /** Returns the notice that a cluster was of no use for a file. */
    public static Notice keptHere(String name) {
        return new Notice(
                "cluster-unused",
                name
                        + " was summed on this machine. A cluster can read only an unpacked file of delimited text in UTF-8.");
    }

    private static boolean holdsMore(InputStream in, long bytes) throws IOException {
        byte[] block = new byte[1 << 16];
        long seen = 0;
        for (int count = 0; count >= 0 && seen <= bytes; count = in.read(block)) {
            seen += count;
        }
        return seen > bytes;
    }

    /** Returns what has been found out so far. */
    public Findings findings() {
        return head.findings();
    }

    /** Returns the whole file in memory. */
    public Source loaded() {
        return loaded.get();
    }

    @Override
    public void readWhile(Predicate<Table> each) {
        reader.get().readWhile(each);
    }

    @Override
    public <R> void summarizeWhile(Summary<R> summary, Predicate<R> each) {
        reader.get().summarizeWhile(summary, each);
    }

    @Override
    public int rowCount() {
        return reader.get().rowCount();
    }

    @Override
    public Table whole() {
        // The first pass has the findings.
        int unused = rowCount();
        try {
            return loaded().contents().table();
        } catch (BadInputException refusal) {
            if (!refusal.code().equals("file-too-large")) {
                throw refusal;
            }
            throw new BadInputException(
                    refusal.code(),
                    refusal.getMessage() + " A larger population can be summed, but all its rows are needed at once"
                            + " for a model-based estimator, a propensity fit other than calibration, or cells that may"
                            + " include subtotals.",
                    Remedy.advice("save the file with only the columns that are used, and without subtotals"));
        }
    }
}
