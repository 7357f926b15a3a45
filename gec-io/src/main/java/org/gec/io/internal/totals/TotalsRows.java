package org.gec.io.internal.totals;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gec.core.Target;
import org.gec.core.support.Labels;
import org.gec.io.internal.read.TypedRows;

/** Undoes what spreadsheets and R do to a list of totals: rows of sums, and respelt codes. */
final class TotalsRows {
    private TotalsRows() {}

    /** Returns whether a variable's name stands for the population size. */
    static boolean isSizeName(String variable) {
        return List.of("n", "(intercept)").contains(Labels.nameKey(variable));
    }

    static boolean isSize(Target target) {
        return target.level().isEmpty() && isSizeName(target.variable());
    }

    /** Returns the targets that have equal keys, in order. */
    static Collection<List<Target>> grouped(List<Target> targets, Function<Target, Object> key) {
        Map<Object, List<Target>> groups = new LinkedHashMap<>();
        for (Target target : targets) {
            groups.computeIfAbsent(key.apply(target), unused -> new ArrayList<>())
                    .add(target);
        }
        return groups.values();
    }

    /**
     * Returns the targets that are not sums of others, in order.
     *
     * @param skipped is told of the rest
     */
    static List<Target> tidy(List<Target> targets, Consumer<Target> skipped) {
        Map<Target, Target> relabelled = new LinkedHashMap<>();
        for (List<Target> margin : grouped(targets, target -> Labels.nameKey(target.variable()))) {
            List<Target> kept = new ArrayList<>(margin);
            kept.removeIf(target -> isSum(target, margin, targets));
            List<String> labels =
                    TypedRows.asLabels(kept.stream().map(Target::level).toList());
            boolean numeric = labels.stream().allMatch(TypedRows::isMissing);
            for (int index = 0; index < labels.size(); index++) {
                Target target = kept.get(index);
                relabelled.put(target, target.withName(target.variable(), numeric ? "" : labels.get(index)));
            }
        }
        targets.stream().filter(target -> !relabelled.containsKey(target)).forEach(skipped);
        return targets.stream().map(relabelled::get).filter(Objects::nonNull).toList();
    }

    private static boolean isSum(Target target, List<Target> margin, List<Target> all) {
        if (target.level().isEmpty()) {
            return TypedRows.isSumWord(target.variable())
                    && target.equals(all.get(all.size() - 1))
                    && isSumOfOthers(target, all);
        }
        return TypedRows.isSumWord(target.level())
                && (isSumOfOthers(target, margin)
                        || isSumOfOthers(
                                target,
                                margin.stream()
                                        .filter(other -> other.others().equals(target.others()))
                                        .toList()));
    }

    private static boolean isSumOfOthers(Target sum, List<Target> all) {
        double others = all.stream().mapToDouble(Target::value).sum() - sum.value();
        double rounding = all.stream().mapToDouble(Target::rounding).sum();
        return all.size() > 2 && Math.abs(others - sum.value()) <= rounding + 1e-9 * Math.abs(others);
    }
}
