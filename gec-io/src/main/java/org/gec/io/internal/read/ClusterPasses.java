package org.gec.io.internal.read;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.gec.api.backend.Workers;
import org.gec.core.Plugins;
import org.gec.core.spi.Cluster;
import org.gec.core.spi.FileFormat;
import org.gec.io.internal.files.FileRange;
import org.jspecify.annotations.Nullable;

/**
 * Passes over the rows of a text on a cluster, whose machines read it at the same path. This machine finds where the
 * chunks start, once. They are those of {@link ChunkPasses}, so sums are the same to the bit.
 */
final class ClusterPasses {
    private final ChunkPasses here;
    private final Cluster cluster;
    private final FileFormat.Input file;
    private final List<Place> places = new ArrayList<>();

    /** A chunk's bytes, the number of its first line, and the offsets between which its rows start. */
    private record Place(FileRange range, int firstLine, int start, int end) implements Serializable {}

    ClusterPasses(ChunkPasses here, Cluster cluster, Path path, FileFormat.Input file) {
        this.here = here;
        this.cluster = cluster;
        this.file = file;
        String absolute = path.toAbsolutePath().toString();
        ScanMode[] none = ScanMode.all(ScanMode.SKIP, here.head.width());
        here.walk((chunks, layout, end) -> {
            Text text = chunks.text();
            places.add(new Place(
                    FileRange.of(absolute, chunks.offset(), text.bytes()), text.row(0), layout.bodyStart(), end));
            // Only a quoted cell can have several lines.
            int reached = text.hasQuote()
                    ? Scan.run(layout, end, none, file.workers()).reached()
                    : end;
            chunks.requireWholeRow(reached);
            return reached;
        });
    }

    <R> void runWhile(Chunk.Job<R> job, Predicate<R> reader) {
        List<Place> now = new ArrayList<>(places);
        Place closing = now.remove(now.size() - 1);
        now.add(new Place(
                closing.range, closing.firstLine, closing.start, here.endOf(Objects.requireNonNull(here.last()))));
        cluster.run(
                now.size(), new Pass<>(now, file, job), found -> found.stream().allMatch(reader));
    }

    /** Gives a chunk's result, or none if it has no rows. */
    private static final class Pass<R> implements Cluster.Work<List<R>> {
        private static final long serialVersionUID = 1;

        private final List<Place> places;
        private final String name;
        private final @Nullable Character separator;
        private final @Nullable Integer headerRow;
        private final Chunk.Job<R> job;
        private transient @Nullable Layout head;

        Pass(List<Place> places, FileFormat.Input file, Chunk.Job<R> job) {
            this.places = places;
            this.job = job;
            name = file.name();
            separator = file.separator();
            headerRow = file.headerRow();
        }

        @Override
        public List<R> run(int piece, Plugins plugins) {
            Place place = places.get(piece);
            Text text = new Text(name, place.range.read(), place.firstLine, Workers.serial());
            Chunk chunk =
                    Chunk.scanned(head().over(text, place.start, false), place.end, job.modes(), Workers.serial());
            return chunk.rows() == 0 ? List.of() : List.of(job.of(chunk, plugins));
        }

        private synchronized Layout head() {
            if (head == null) {
                Text first = TextChunks.first(name, places.get(0).range.read(), Workers.serial());
                head = Layout.detect(first, separator, headerRow, line -> false);
            }
            return head;
        }
    }
}
