package org.gec.core.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.gec.core.support.Labels;
import org.jspecify.annotations.Nullable;

/** A column as codes. Its levels all occur, and are told apart and ordered by its {@link LevelRules}. */
public final class Categories {
    /** The code of a missing value. */
    public static final int MISSING = -1;

    private final int[] codes;
    private final List<String> labels;
    private final List<String> keys;
    private final int[] counts;

    private final LevelRules rules;

    /** The same rows with each spelling as a level, if some spellings were merged. */
    private final @Nullable Categories unmerged;

    private Categories(
            int[] codes,
            List<String> labels,
            List<String> keys,
            int[] counts,
            LevelRules rules,
            @Nullable Categories unmerged) {
        this.codes = codes;
        this.labels = labels;
        this.keys = keys;
        this.counts = counts;
        this.rules = rules;
        this.unmerged = unmerged;
    }

    /**
     * Merges, sorts and prunes the labels, and renumbers the codes in place. A level keeps its commonest spelling.
     * Spellings that differ in their decimals are never merged.
     */
    public static Categories normalize(int[] codes, List<String> labels, LevelRules rules) {
        return normalize(codes, labels, rules, false);
    }

    /** As {@link #normalize}, but labels that differ in more than the spaces at their ends stay apart. */
    public static Categories ofDistinct(int[] codes, List<String> labels) {
        return normalize(codes, labels, LevelRules.NONE, true);
    }

    private static Categories normalize(int[] codes, List<String> labels, LevelRules given, boolean allApart) {
        int[] used = count(codes, labels.size());
        String[] keyOf = new String[labels.size()];
        Map<String, Integer> spelling = new HashMap<>();
        Set<String> respelt = new HashSet<>();
        Set<String> apart = new HashSet<>();
        for (int code = 0; code < keyOf.length; code++) {
            if (used[code] > 0) {
                String label = labels.get(code);
                keyOf[code] = Labels.levelKey(label);
                Integer rival = commonest(spelling, keyOf[code], code, used);
                if (rival != null && !labels.get(rival).strip().equals(label.strip())) {
                    respelt.add(keyOf[code]);
                    if (allApart || LevelRules.differInDecimals(keyOf[code], labels.get(rival), label)) {
                        apart.add(keyOf[code]);
                    }
                }
            }
        }
        LevelRules rules = given.keepingApart(apart);
        Categories unmerged = rules.apart().containsAll(respelt) ? null : ofDistinct(codes.clone(), labels);
        if (!rules.apart().isEmpty()) {
            spelling.clear();
            for (int code = 0; code < keyOf.length; code++) {
                if (used[code] > 0) {
                    keyOf[code] = rules.keyOf(keyOf[code], labels.get(code));

                    commonest(spelling, keyOf[code], code, used);
                }
            }
        }
        List<String> keys = new ArrayList<>(spelling.keySet());
        keys.sort(rules.shownOrder());
        List<String> sorted = new ArrayList<>();
        for (String key : keys) {
            sorted.add(labels.get(Objects.requireNonNull(spelling.put(key, sorted.size())))
                    .strip());
        }
        int[] renumbered = new int[keyOf.length];
        int[] counts = new int[keys.size()];
        for (int code = 0; code < keyOf.length; code++) {
            if (used[code] > 0) {
                renumbered[code] = Objects.requireNonNull(spelling.get(keyOf[code]));
                counts[renumbered[code]] += used[code];
            }
        }
        renumber(codes, renumbered);
        return new Categories(codes, List.copyOf(sorted), List.copyOf(keys), counts, rules, unmerged);
    }

    /** Notes a code as its key's spelling if it is the commonest so far, and returns the one that was noted before. */
    private static @Nullable Integer commonest(Map<String, Integer> spelling, String key, int code, int[] used) {
        Integer rival = spelling.get(key);
        if (rival == null || used[code] > used[rival]) {
            spelling.put(key, code);
        }
        return rival;
    }

    /** Returns the rules that tell its levels apart and order them. */
    public LevelRules rules() {
        return rules;
    }

    /** Returns the same rows under other rules. Spellings that it keeps apart stay so. */
    public Categories with(LevelRules others) {
        LevelRules both = others.keepingApart(rules.apart());
        Categories spelt = unmerged != null ? unmerged : this;
        return both.equals(rules) || (both.isDefault() && rules.isDefault())
                ? this
                : normalize(spelt.codes.clone(), spelt.labels, both);
    }

    /** Returns the same rows as ids: each spelling is a level, and they are sorted. */
    public Categories exact() {
        return unmerged != null ? unmerged : with(rules.sorted());
    }

    /** Returns the spellings of each level that has several. */
    public List<List<String>> mergedSpellings() {
        if (unmerged == null) {
            return List.of();
        }
        Map<String, List<String>> byKey = new LinkedHashMap<>();
        for (String label : unmerged.labels) {
            byKey.computeIfAbsent(rules.keyOf(label), unused -> new ArrayList<>())
                    .add(label);
        }
        return byKey.values().stream().filter(spellings -> spellings.size() > 1).toList();
    }

    /** Returns the same rows with each label replaced. Levels that get the same label become one. */
    public Categories relabelled(UnaryOperator<String> relabel) {
        return normalize(codes.clone(), labels.stream().map(relabel).toList(), rules.relabelled(relabel));
    }

    /** Returns the same rows with a level in place of each missing value. */
    public Categories withMissingAs(String label) {
        List<String> extended = new ArrayList<>(labels);
        extended.add(label);
        int[] filled = codes.clone();
        Arrays.setAll(filled, row -> filled[row] == MISSING ? labels.size() : filled[row]);
        return normalize(filled, extended, rules);
    }

    /** Returns the level with this label, or {@link #MISSING}. */
    public int levelOf(String label) {
        return keys.indexOf(rules.keyOf(label));
    }

    /** Returns the level that contrasts and regressions compare the others with, of which there must be one. */
    public int baseline() {
        return rules.shown().equals(rules.baselines()) ? 0 : keys.indexOf(Collections.min(keys, rules.baselineOrder()));
    }

    /** Returns the same rows with the baseline as the first level. */
    public Categories baselineFirst() {
        int baseline = levels() == 0 ? 0 : baseline();
        return baseline == 0 ? this : with(rules.startingWith(List.of(labels.get(baseline))));
    }

    /** Returns the distinct numbers as levels. */
    static Categories ofNumbers(double[] values) {
        Map<Double, Integer> seen = new HashMap<>();
        List<String> labels = new ArrayList<>();
        int[] codes = new int[values.length];
        for (int row = 0; row < values.length; row++) {
            if (Double.isNaN(values[row])) {
                codes[row] = MISSING;
                continue;
            }
            Integer code = seen.putIfAbsent(values[row], labels.size());
            codes[row] = code == null ? labels.size() : code;
            if (code == null) {
                labels.add(Labels.ofNumber(values[row]));
            }
        }
        return normalize(codes, labels, LevelRules.NONE);
    }

    /** Returns these rows, without the levels that they lack. */
    public Categories select(int[] rows) {
        int[] selected = ColumnData.gather(codes, rows);
        int[] used = count(selected, labels.size());
        List<String> keptLabels = new ArrayList<>();
        List<String> keptKeys = new ArrayList<>();
        int[] renumbered = new int[used.length];
        for (int code = 0; code < used.length; code++) {
            if (used[code] > 0) {
                renumbered[code] = keptKeys.size();
                used[keptKeys.size()] = used[code];
                keptLabels.add(labels.get(code));
                keptKeys.add(keys.get(code));
            }
        }
        if (keptKeys.size() < used.length) {
            renumber(selected, renumbered);
        }
        return new Categories(
                selected,
                List.copyOf(keptLabels),
                List.copyOf(keptKeys),
                Arrays.copyOf(used, keptKeys.size()),
                rules,
                unmerged == null ? null : unmerged.select(rows));
    }

    /** Returns each row's level. Do not change the array. */
    public int[] codes() {
        return codes;
    }

    /** Returns the levels as they were typed. */
    public List<String> labels() {
        return labels;
    }

    /** Returns each level's identity, which {@link LevelRules#keyOf} gives. */
    public List<String> keys() {
        return keys;
    }

    /** Returns each level's number of rows. Do not change the array. */
    public int[] counts() {
        return counts;
    }

    /** Returns the number of levels. */
    public int levels() {
        return counts.length;
    }

    /** Returns the number of rows without a level. */
    public int missing() {
        int present = 0;
        for (int count : counts) {
            present += count;
        }
        return codes.length - present;
    }

    private static int[] count(int[] codes, int levels) {
        int[] counts = new int[levels];
        for (int code : codes) {
            if (code != MISSING) {
                counts[code]++;
            }
        }
        return counts;
    }

    private static void renumber(int[] codes, int[] renumbered) {
        for (int row = 0; row < codes.length; row++) {
            if (codes[row] != MISSING) {
                codes[row] = renumbered[codes[row]];
            }
        }
    }
}
