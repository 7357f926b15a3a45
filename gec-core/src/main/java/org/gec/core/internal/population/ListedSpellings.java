package org.gec.core.internal.population;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.gec.core.Target;
import org.gec.core.internal.table.Categories;
import org.gec.core.internal.table.LevelRules;
import org.gec.core.support.Labels;
import org.gec.core.support.NameList;

/** What a list of totals says of the sample's columns: which spellings are different levels, and what is a number. */
public final class ListedSpellings {
    private final Map<String, Set<String>> spellings = new HashMap<>();
    private final Map<String, Set<String>> apart = new HashMap<>();
    private final Map<String, Set<String>> apartByColumn = new ConcurrentHashMap<>();
    private final Set<String> single = new HashSet<>();

    /** The names of the targets without a level, in which R may have joined a column and a level, as in sexM. */
    private final Set<String> joinedNames = new HashSet<>();

    /** Reads the targets. Two that would repeat each other but for a spelling show that the spellings are two levels. */
    ListedSpellings(List<Target> targets) {
        Map<List<Object>, Map<String, String>> seen = new HashMap<>();
        for (Target target : targets) {
            Map<String, String> levels = levelsOf(target);
            Map<String, String> keys = new HashMap<>();
            levels.forEach((column, level) -> {
                keys.put(column, Labels.levelKey(level));
                spellings.computeIfAbsent(column, unused -> new HashSet<>()).add(level);
            });
            String variable = Labels.nameKey(target.variable());
            if (target.level().isBlank()) {
                single.add(variable);
                joinedNames.add(target.variable().strip());
            }
            Map<String, String> twin =
                    seen.putIfAbsent(List.of(variable, target.kind(), target.perHousehold(), keys), levels);
            levels.forEach((column, level) -> {
                if (twin != null && !level.equals(twin.get(column))) {
                    apart.computeIfAbsent(column, unused -> new HashSet<>()).add(Labels.levelKey(level));
                }
            });
        }
    }

    /** Returns a target's level of each column that it names, by the column's {@link Labels#nameKey}. */
    private static Map<String, String> levelsOf(Target target) {
        Map<String, String> levels = new HashMap<>();
        target.others().forEach((heading, level) -> levels.put(Labels.nameKey(heading), level.strip()));
        List<String> variables = NameList.splitOutsideBackticks(target.variable(), ':');
        List<String> parts = NameList.splitOutsideBackticks(target.level(), ':');
        if (variables.size() != parts.size() || variables.size() == 1) {
            levels.put(
                    Labels.nameKey(NameList.unquote(target.variable())),
                    target.level().strip());
            return levels;
        }
        for (int part = 0; part < parts.size(); part++) {
            levels.put(Labels.nameKey(NameList.unquote(variables.get(part))), NameList.unquote(parts.get(part)));
        }
        return levels;
    }

    /** Returns the {@link Labels#levelKey}s of which the totals keep several spellings apart in this column. */
    public Set<String> apart(String column) {
        return apartByColumn.computeIfAbsent(column, this::findApart);
    }

    private Set<String> findApart(String column) {
        Set<String> keys = new HashSet<>(apart.getOrDefault(Labels.nameKey(column), Set.of()));
        keys.addAll(Categories.normalize(eachOnce(of(column)), List.copyOf(of(column)), LevelRules.NONE)
                .rules()
                .apart());
        List<String> joined = joinedNames.stream()
                .filter(name -> name.startsWith(column))
                .map(name -> name.substring(column.length()))
                .toList();
        keys.addAll(LevelRules.listing(joined).apart());
        return Set.copyOf(keys);
    }

    /**
     * Returns those of them that bear on a sample's levels. Where the sample has only F, totals for F and f are likelier
     * one total listed twice.
     */
    Set<String> apart(String column, Categories sampled) {
        Set<String> keys = new HashSet<>(apart(column));
        if (!keys.isEmpty()) {
            Set<String> merged = new HashSet<>();
            sampled.mergedSpellings().forEach(same -> merged.add(Labels.levelKey(same.get(0))));
            keys.removeIf(key -> !merged.contains(key) && !LevelRules.isFraction(key));
        }
        return keys;
    }

    private static int[] eachOnce(Set<String> labels) {
        return IntStream.range(0, labels.size()).toArray();
    }

    /** Returns the ways in which they spell a column's levels. */
    Set<String> of(String column) {
        return spellings.getOrDefault(Labels.nameKey(column), Set.of());
    }

    /** Returns whether they give one figure for a column as a whole, as for a number, and none for a level of it. */
    boolean isNumber(String column) {
        return single.contains(Labels.nameKey(column)) && Set.of("").containsAll(of(column));
    }
}
