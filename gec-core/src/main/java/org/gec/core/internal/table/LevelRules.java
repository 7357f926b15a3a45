package org.gec.core.internal.table;

import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.gec.core.support.Labels;
import org.jspecify.annotations.Nullable;

/**
 * How a column tells its levels apart, and in which order it has them. By default, spellings with one {@link
 * Labels#levelKey} are one level, and levels are sorted.
 *
 * @param apart the {@link Labels#levelKey}s of which each spelling is a level of its own, as 1.1 and 1.10 are
 * @param shown the labels that come first in results, in order; the others follow, sorted
 * @param baselines the labels that come first when a contrast or a regression picks its baseline
 * @param complete whether {@code shown} has every possible level, so that their positions mean the same in any table
 */
public record LevelRules(Set<String> apart, List<String> shown, List<String> baselines, boolean complete)
        implements Serializable {
    /** The default rules. */
    public static final LevelRules NONE = new LevelRules(Set.of(), List.of(), List.of(), false);

    /** Separates the two parts of the key of a spelling that is kept apart. */
    private static final char SPELLING = '\0';

    /** Returns the rules of a column that has these levels and no others, in this order for every purpose. */
    public static LevelRules listing(List<String> labels) {
        Map<String, String> spellings = new HashMap<>();
        Set<String> apart = new HashSet<>();
        for (String label : labels) {
            String key = Labels.levelKey(label);
            if (!spellings.computeIfAbsent(key, unused -> label.strip()).equals(label.strip())) {
                apart.add(key);
            }
        }
        List<String> distinct = labels.stream().distinct().toList();
        return new LevelRules(apart, distinct, distinct, true);
    }

    /**
     * Returns whether two spellings with this key are codes such as 1.1 and 1.10, which differ in their decimals. A whole
     * number is one level however it is written, since programs write 1 as 1.0.
     */
    public static boolean differInDecimals(String key, String first, String second) {
        return isFraction(key) && decimals(first) != decimals(second);
    }

    /** Returns whether a key is that of a number with decimals. */
    public static boolean isFraction(String key) {
        return key.indexOf('.') >= 0 && !Double.isNaN(Labels.toNumber(key));
    }

    private static int decimals(String label) {
        String plain = Labels.nameKey(label);
        return plain.length() - plain.indexOf('.');
    }

    /** Returns the identity of the level with this label. */
    public String keyOf(String label) {
        return keyOf(Labels.levelKey(label), label);
    }

    String keyOf(String levelKey, String label) {
        return apart.contains(levelKey) ? levelKey + SPELLING + label.strip() : levelKey;
    }

    /** Returns these rules with each spelling of some more keys as a level of its own. */
    public LevelRules keepingApart(Collection<String> keys) {
        if (apart.containsAll(keys)) {
            return this;
        }
        Set<String> all = new HashSet<>(apart);
        all.addAll(keys);
        return new LevelRules(all, shown, baselines, complete);
    }

    /** Returns these rules with some levels before all others, for every purpose. */
    public LevelRules startingWith(List<String> labels) {
        return labels.isEmpty()
                ? this
                : new LevelRules(apart, before(labels, shown), before(labels, baselines), complete);
    }

    private static List<String> before(List<String> first, List<String> rest) {
        return Stream.concat(first.stream(), rest.stream()).distinct().toList();
    }

    /** Returns these rules without their order. */
    public LevelRules sorted() {
        return new LevelRules(apart, List.of(), List.of(), false);
    }

    /** Returns these rules for levels that were renamed or merged. A merged level takes its first part's place. */
    LevelRules relabelled(UnaryOperator<String> relabel) {
        return shown.isEmpty()
                ? this
                : new LevelRules(
                        apart,
                        shown.stream().map(relabel).distinct().toList(),
                        baselines.stream().map(relabel).distinct().toList(),
                        complete);
    }

    /** Returns the order of the levels' keys in results. */
    public Comparator<String> shownOrder() {
        return order(shown);
    }

    /** Returns the order of the levels' keys for picking a baseline. */
    public Comparator<String> baselineOrder() {
        return order(baselines);
    }

    private Comparator<String> order(List<String> first) {
        Comparator<String> sorted = apart.isEmpty() ? Labels::compareKeys : LevelRules::compareSpelledKeys;
        if (first.isEmpty()) {
            return sorted;
        }
        Map<String, Integer> ranks = new HashMap<>();
        first.forEach(label -> ranks.putIfAbsent(keyOf(label), ranks.size()));
        return Comparator.<String>comparingInt(key -> ranks.getOrDefault(key, ranks.size()))
                .thenComparing(sorted);
    }

    private static int compareSpelledKeys(String first, String second) {
        int order = Labels.compareKeys(levelKeyIn(first), levelKeyIn(second));
        return order != 0 ? order : first.compareTo(second);
    }

    private static String levelKeyIn(String key) {
        int end = key.indexOf(SPELLING);
        return end < 0 ? key : key.substring(0, end);
    }

    /** Returns whether these are the default rules. */
    public boolean isDefault() {
        return apart.isEmpty() && shown.isEmpty() && baselines.isEmpty();
    }

    // These are written out because the methods that Java generates for a record take milliseconds to link, on every
    // start.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LevelRules that && components().equals(that.components());
    }

    @Override
    public int hashCode() {
        return components().hashCode();
    }

    private List<Object> components() {
        return List.of(apart, shown, baselines, complete);
    }
}
