package org.gec.io.internal.read;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gec.core.Column;
import org.gec.core.Notice;
import org.gec.core.Table;
import org.gec.core.TableChunks;
import org.gec.core.support.Labels;

/** Tells a spreadsheet's closing row of sums from a unit whose first value happens to be a word such as Total. */
final class SumRow implements Serializable {
    private static final long serialVersionUID = 1;

    private final Map<Integer, Double> sums = new HashMap<>();
    private boolean unlikeOthers;
    private boolean isLevel;

    private SumRow() {}

    /**
     * Returns whether the word is no level of its column, and the row holds a sum or could not be a unit's.
     *
     * @param positions the cell of the row that each column above has
     */
    static boolean addsUp(Line last, TableChunks above, int[] positions) {
        SumRow all = new SumRow();
        above.summarize((chunk, plugins) -> compared(last, chunk, positions), own -> {
            own.sums.forEach((place, sum) -> all.sums.merge(place, sum, Double::sum));
            all.unlikeOthers |= own.unlikeOthers;
            all.isLevel |= own.isLevel;
        });
        return !all.isLevel
                && (all.unlikeOthers
                        || all.sums.entrySet().stream()
                                .anyMatch(sum -> isSum(last.cell(sum.getKey()), sum.getValue())));
    }

    private static SumRow compared(Line last, Table chunk, int[] positions) {
        SumRow own = new SumRow();
        List<Column> columns = chunk.columns();
        for (int index = 0; index < columns.size(); index++) {
            Column column = columns.get(index);
            if (column.isNumeric()
                    && column.numberProblem() != null
                    && column.numberProblem().code().equals("not-calculated")) {
                continue;
            }
            String cell = last.cell(positions[index]);
            if (positions[index] == last.firstFilled()) {
                own.isLevel = !column.isNumeric()
                        && column.levels().stream().map(Labels::levelKey).anyMatch(Labels.levelKey(cell)::equals);
                own.unlikeOthers |= column.isNumeric();
            } else if (cell.isEmpty()) {
                own.unlikeOthers = true;
            } else if (column.isNumeric()) {
                own.sums.put(
                        positions[index],
                        Arrays.stream(column.toNumbers())
                                .filter(Double::isFinite)
                                .sum());
            }
        }
        return own;
    }

    static Notice notice(Grid text, Line row) {
        return new Notice(
                "rows-skipped",
                text.place(row.start()) + " (" + row.shown() + ") was taken for a sum of other rows, and skipped.");
    }

    private static boolean isSum(String cell, double sum) {
        return Stream.of(NumberSpelling.parse(cell, '.'), NumberSpelling.parse(cell, ','))
                .anyMatch(number ->
                        number != null && Math.abs(number.value() - sum) <= number.rounding() + 1e-9 * Math.abs(sum));
    }
}
