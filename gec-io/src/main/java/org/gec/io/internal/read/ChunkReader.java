package org.gec.io.internal.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.gec.core.Notice;
import org.gec.core.Table;
import org.gec.core.TableChunks;
import org.gec.core.spi.FileFormat;
import org.jspecify.annotations.Nullable;

/**
 * Reads delimited text in chunks. A first pass decides from all rows what {@link TableReader} would, so that no chunk
 * reads a cell in a way of its own.
 */
final class ChunkReader implements TableChunks {
    private final ChunkPasses here;
    private final @Nullable ClusterPasses elsewhere;
    private final FileFormat.Input file;
    private final MissingValues missing;
    private final Layout head;
    private final List<String> names;

    // These are set while it is made, and never after.
    private ScanMode[] modes;
    private Evidence planned = Evidence.NONE;
    private int rows;
    private ChunkColumns columns;
    private DecimalRules rules;
    private final List<Notice> notices = new ArrayList<>();

    /**
     * Makes the first pass, which refuses a ragged row anywhere and tells the file what it found.
     *
     * @param spreading gives the passes on a cluster, if there is one
     */
    ChunkReader(ChunkPasses here, Supplier<@Nullable ClusterPasses> spreading, FileFormat.Input file) {
        this.here = here;
        this.file = file;
        missing = new MissingValues(file.missingValues());
        head = here.head;
        names = ColumnNames.of(head);
        modes = ScanMode.all(ScanMode.CODES, names.size());
        rules = new DecimalRules(head, file.decimalMark(), Evidence.NONE);
        head.reportHead(file);
        Layout last;
        try {
            planned = new TableReader(head, here.firstEnd, file, 0).plan(modes);
            elsewhere = spreading.get();
            columns = decide();
        } finally {
            last = here.last();
            if (last != null) {
                last.reportFooter(file);
            }
            ColumnNames.report(head, file);
        }
        Line sumRow = last == null ? null : last.footer().sumRow();
        if (last != null && sumRow != null) {
            if (rows > 0 && SumRow.addsUp(sumRow, this, columns.positions())) {
                notices.add(SumRow.notice(last.text(), sumRow));
                columns.forgetUse();
            } else {
                here.keepSumRow();
                columns = decide();
            }
        }
        if (rows == 0) {
            throw head.noRows();
        }
        rules.report(file);
        notices.forEach(file::notice);
    }

    @Override
    public int rowCount() {
        return rows;
    }

    @Override
    public void readWhile(Predicate<Table> reader) {
        here.runWhile(columns.job((chunk, plugins) -> chunk), reader);
    }

    @Override
    public <R> void summarizeWhile(Summary<R> summary, Predicate<R> reader) {
        runWhile(columns.job(summary), reader);
    }

    private <R> void runWhile(Chunk.Job<R> job, Predicate<R> reader) {
        if (elsewhere == null) {
            here.runWhile(job, reader);
        } else {
            elsewhere.runWhile(job, reader);
        }
    }

    private ChunkSurvey survey() {
        // A column of numbers that turns out to hold other cells is read again as codes.
        while (true) {
            ChunkSurvey survey = new ChunkSurvey(modes);
            runWhile(new ChunkSurvey.Job(modes, missing), survey::absorb);
            if (Arrays.equals(survey.modes, modes)) {
                return survey;
            }
            modes = survey.modes;
        }
    }

    private ChunkColumns decide() {
        ChunkSurvey survey = survey();
        rows = survey.rows;
        Spellings[] spellings =
                survey.tallies.stream().map(tally -> tally.spellings(missing)).toArray(Spellings[]::new);
        rules = new DecimalRules(head, file.decimalMark(), planned.and(TableReader.evidence(spellings)));
        notices.clear();
        List<ChunkColumns.Kept> kept = new ArrayList<>();
        for (int column = 0; column < modes.length; column++) {
            ScanMode mode = modes[column];
            boolean coded = mode.way() == ScanMode.Way.CODES;
            TableReader.reportOthers(survey.others.get(column), missing, file.name(), notices);
            CodedColumn.Decision decision = coded
                    ? survey.tallies.get(column).decide(names.get(column), missing, rules, file.name(), notices::add)
                    : new CodedColumn.Decision(
                            mode.way() == ScanMode.Way.NUMBERS, mode.mark() == ',' ? ',' : '.', null);
            if (!coded || !spellings[column].isBlank() || !head.heading(column).isEmpty()) {
                kept.add(new ChunkColumns.Kept(names.get(column), column, mode, decision));
            }
        }
        return new ChunkColumns(kept, modes.length, missing);
    }
}
