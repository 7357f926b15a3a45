package org.gec.core.internal.population;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gec.core.Column;
import org.gec.core.Table;
import org.gec.core.TableChunks;
import org.gec.core.internal.table.Vectors;

/** Looks through cells in chunks for labels whose rows weigh enough to be totals of others. */
final class SuspectedTotals implements Serializable {
    private static final long serialVersionUID = 1;

    private final Map<List<Object>, Suspect> suspects = new LinkedHashMap<>();
    private double rows;
    private double sum;

    private record Suspect(Subtotals.Mark first, double rows, double sum) implements Serializable {
        Suspect plus(Suspect later) {
            return new Suspect(first, rows + later.rows, sum + later.sum);
        }
    }

    private SuspectedTotals() {}

    static List<Subtotals.Mark> in(TableChunks cells, String countColumn) {
        SuspectedTotals all = new SuspectedTotals();
        cells.summarize((chunk, plugins) -> of(chunk, countColumn), own -> {
            all.rows += own.rows;
            all.sum += own.sum;
            own.suspects.forEach((key, suspect) -> all.suspects.merge(key, suspect, Suspect::plus));
        });
        return all.suspects.values().stream()
                .filter(suspect -> suspect.first.isHeavy(suspect.rows, suspect.sum, all.rows, all.sum))
                .map(Suspect::first)
                .toList();
    }

    private static SuspectedTotals of(Table chunk, String countColumn) {
        Column counted = chunk.column(countColumn);
        double[] counts = counted.toNumbers();
        SuspectedTotals own = new SuspectedTotals();
        own.rows = counts.length;
        own.sum = Vectors.sum(counts);
        for (Subtotals.Mark mark : Subtotals.marks(chunk, counted)) {
            own.suspects.merge(
                    List.of(mark.column(), mark.kind() == TotalLabels.Kind.TOTAL_OF ? mark.kind() : mark.label()),
                    new Suspect(mark, mark.rows().cardinality(), mark.sum(counts)),
                    Suspect::plus);
        }
        return own;
    }
}
