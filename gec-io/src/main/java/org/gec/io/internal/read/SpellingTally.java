package org.gec.io.internal.read;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.gec.core.Notice;
import org.jspecify.annotations.Nullable;

/**
 * A column's spellings over all chunks, from which it is decided once how to read them. Past a limit, a new spelling is
 * counted with the first one that bears on the decision in the same way.
 */
final class SpellingTally implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_SPELLINGS = 2000;

    private final Map<String, Entry> byText = new HashMap<>();
    private final Map<Integer, Entry> byTraits = new HashMap<>();
    private final List<Entry> entries = new ArrayList<>();
    private int rows;

    private static final class Entry implements Serializable {
        private static final long serialVersionUID = 1;

        final String text;
        final int traits;
        final int firstRow;
        int count;

        Entry(String text, int traits, int firstRow) {
            this.text = text;
            this.traits = traits;
            this.firstRow = firstRow;
        }
    }

    /** Adds a chunk, whose codes are numbered in the order of their first rows. */
    void add(Spellings chunk, int[] codes, IntUnaryOperator rowNumber) {
        rows += codes.length;
        int row = 0;
        for (int code = 0; code < chunk.size(); code++) {
            Entry entry = known(chunk.text(code), chunk.traits(code));
            if (entry == null) {
                while (codes[row] != code) {
                    row++;
                }
                entry = open(chunk.text(code), chunk.traits(code), rowNumber.applyAsInt(row));
            }
            entry.count += chunk.count(code);
        }
    }

    /** Adds the tally of later rows. */
    void absorb(SpellingTally later) {
        rows += later.rows;
        for (Entry other : later.entries) {
            Entry entry = known(other.text, other.traits);
            entry = entry == null ? open(other.text, other.traits, other.firstRow) : entry;
            entry.count += other.count;
        }
    }

    private @Nullable Entry known(String text, int traits) {
        Entry entry = byText.get(text);
        return entry == null && entries.size() >= MOST_SPELLINGS ? byTraits.get(traits) : entry;
    }

    private Entry open(String text, int traits, int firstRow) {
        Entry entry = new Entry(text, traits, firstRow);
        entries.add(entry);
        byText.put(text, entry);
        byTraits.putIfAbsent(traits, entry);
        return entry;
    }

    Spellings spellings(MissingValues missing) {
        return new Spellings(
                entries.stream().mapToInt(entry -> entry.count).toArray(),
                entries.stream().map(entry -> entry.text).toList(),
                missing,
                Spellings.mayBeFlagged(entries.size(), rows));
    }

    /** Decides as for a column in memory, with the same notices. */
    CodedColumn.Decision decide(
            String name, MissingValues missing, DecimalRules rules, String file, Consumer<Notice> notices) {
        int[] codes = IntStream.range(0, entries.size()).toArray();
        return new CodedColumn(name, codes, spellings(missing), code -> file + ", row " + entries.get(code).firstRow)
                .decide(rules, file, notices);
    }
}
