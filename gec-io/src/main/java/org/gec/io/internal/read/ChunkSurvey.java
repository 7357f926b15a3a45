package org.gec.io.internal.read;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.gec.core.Plugins;

/** What the cells of some chunks show of how their columns must be read. */
final class ChunkSurvey implements Serializable {
    private static final long serialVersionUID = 1;

    /** The modes that were tried, with codes for any column of numbers that holds other cells. */
    final ScanMode[] modes;

    /** The spellings of each column of codes. */
    final List<SpellingTally> tallies;

    /** The spellings of a missing value in each other column. */
    final List<Set<String>> others;

    int rows;

    /** Surveys a chunk. */
    @SuppressWarnings("ArrayRecordComponent")
    record Job(ScanMode[] modes, MissingValues missing) implements Chunk.Job<ChunkSurvey> {
        @Override
        public ChunkSurvey of(Chunk chunk, Plugins plugins) {
            ChunkSurvey survey = new ChunkSurvey(modes);
            survey.rows = chunk.rows();
            chunk.workers().run(modes.length, (worker, column) -> survey.add(chunk, column, missing));
            return survey;
        }
    }

    ChunkSurvey(ScanMode[] tried) {
        modes = tried.clone();
        tallies = Stream.generate(SpellingTally::new).limit(modes.length).toList();
        others = Stream.<Set<String>>generate(LinkedHashSet::new)
                .limit(modes.length)
                .toList();
    }

    /** Takes in the next chunk, and returns whether the modes suited it. */
    boolean absorb(ChunkSurvey next) {
        boolean suited = Arrays.equals(modes, next.modes);
        rows += next.rows;
        for (int column = 0; column < modes.length; column++) {
            modes[column] = next.modes[column];
            tallies.get(column).absorb(next.tallies.get(column));
            others.get(column).addAll(next.others.get(column));
        }
        return suited;
    }

    private void add(Chunk chunk, int column, MissingValues missing) {
        List<String> texts = chunk.scan().texts().get(column);
        int[] codes = chunk.scan().codes()[column];
        if (modes[column].way() == ScanMode.Way.CODES) {
            tallies.get(column).add(new Spellings(texts, codes, missing, false), codes, chunk::rowNumber);
        } else if (TableReader.areMissing(texts, missing)) {
            others.get(column).addAll(texts);
        } else {
            modes[column] = ScanMode.CODES;
        }
    }
}
