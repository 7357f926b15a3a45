package org.gec.core.internal.population;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gec.core.BadInputException;
import org.gec.core.Column;
import org.gec.core.Missing;
import org.gec.core.Table;
import org.gec.core.Target;
import org.gec.core.internal.formula.Recoding;
import org.gec.core.internal.formula.Term;
import org.gec.core.internal.formula.Variable;
import org.gec.core.internal.table.ColumnData;
import org.gec.core.internal.table.LevelRules;
import org.gec.core.support.Labels;
import org.gec.core.support.NameList;
import org.gec.core.support.Numbers;

/** Sorts targets into margins, by matching their names to a sample's columns. */
final class MarginReader {
    private static final Set<String> MISSING_SPELLINGS = Set.of("", "na", "n/a", "<na>", "missing");

    /** The columns that have levels. */
    final Set<String> factors = new HashSet<>();

    /** Each column's levels before any were merged; only if some were. */
    final Map<String, Set<String>> typedLevels = new HashMap<>();

    private final Table sample;
    private final Set<String> declaredFactors;
    private final Recoding recoding;

    MarginReader(Table sample, Set<String> declaredFactors, Recoding recoding) {
        this.sample = sample;
        this.declaredFactors = declaredFactors;
        this.recoding = recoding;
    }

    /** Returns the margins in the order given: one for each term's totals, its sd and its median. */
    List<Margin> read(List<Target> targets) {
        Map<List<Object>, List<Target>> groups = new LinkedHashMap<>();
        for (Target target : targets) {
            Target.Kind kind = isSum(target) ? Target.Kind.TOTAL : target.kind();
            groups.computeIfAbsent(List.of(Labels.nameKey(target.variable()), kind), key -> new ArrayList<>())
                    .add(target);
        }
        for (List<Target> group : groups.values()) {
            List<String> columns = columnsOf(group.get(0).variable());
            if (columns.size() == 1 && hasLevels(group)) {
                factors.add(columns.get(0));
            }
        }
        List<Margin> margins = new ArrayList<>();
        Map<Set<Variable>, Margin> summed = new HashMap<>();
        for (List<Target> group : groups.values()) {
            Margin margin = marginOf(termOf(columnsOf(group.get(0).variable()), group), group);
            Margin earlier = margin.isSum() ? summed.put(margin.term.unordered(), margin) : null;
            if (earlier != null) {
                throw refusal(
                        "repeated-total",
                        group.get(0),
                        margin.term.label() + " is also listed as " + earlier.term.label());
            }
            margins.add(margin);
        }
        return margins;
    }

    private static boolean isSum(Target target) {
        return target.kind() == Target.Kind.TOTAL || target.kind() == Target.Kind.PER_UNIT;
    }

    static boolean hasLevels(List<Target> targets) {
        for (Target target : targets) {
            if (!target.level().isBlank()) {
                return true;
            }
        }
        return false;
    }

    private List<String> columnsOf(String variable) {
        List<String> typed = variable.indexOf(':') < 0 || sample.find(variable).isPresent()
                ? List.of(variable)
                : NameList.splitOutsideBackticks(variable, ':');
        List<String> columns = new ArrayList<>();
        for (String part : typed) {
            String name = NameList.unquote(part);
            columns.add(sample.find(name).map(Column::name).orElse(name));
        }
        return columns;
    }

    /** In a crossed term, the categorical variables are those that the level has a part for. */
    private Term termOf(List<String> columns, List<Target> targets) {
        boolean levelled = hasLevels(targets);
        String[] parts = targets.get(0).level().split(":", -1);
        List<Variable> variables = new ArrayList<>();
        for (int index = 0; index < columns.size(); index++) {
            String name = columns.get(index);
            boolean categorical = levelled
                    && (factors.contains(name)
                            || (parts.length == columns.size()
                                    ? !parts[index].isBlank()
                                    : declaredFactors.contains(name)
                                            || !sample.find(name)
                                                    .map(Column::isNumeric)
                                                    .orElse(true)));
            variables.add(new Variable(name, categorical, false));
            if (categorical) {
                factors.add(name);
            }
        }
        return new Term(variables);
    }

    private Margin marginOf(Term term, List<Target> targets) {
        Margin margin = new Margin(term, targets.get(0).kind(), targets.get(0).perHousehold());
        // A spreadsheet drops trailing zeros, so 0.3 beside 0.45 was rounded to two places too.
        double rounding = Double.POSITIVE_INFINITY;
        for (Target target : targets) {
            rounding = Math.min(rounding, target.rounding());
        }
        List<LevelRules> rules = term.factors().stream()
                .map(factor -> sample.find(factor.name())
                        .map(column -> ColumnData.of(column).categories().rules())
                        .orElse(LevelRules.NONE))
                .toList();
        Map<List<String>, Target> seen = new HashMap<>();
        for (Target target : targets) {
            List<String> labels = labelsOf(term, target);
            Target twin = seen.put(keysOf(labels, rules), target);
            if (twin != null) {
                String place = twin.source().equals(target.source()) ? "row " + twin.row() : twin.place();
                throw refusal(
                        "repeated-total",
                        target,
                        describe(target) + " is listed twice" + (twin.row() > 0 ? ", first in " + place : ""));
            }
            check(margin, target);
            for (int index = 0; index < labels.size() && !recoding.collapses().isEmpty(); index++) {
                String variable = term.factors().get(index).name();
                typedLevels
                        .computeIfAbsent(variable, unused -> new LinkedHashSet<>())
                        .add(labels.get(index));
                labels.set(index, recoding.relabel(variable, labels.get(index), rules.get(index)));
            }
            Margin.Cell given = new Margin.Cell(labels);
            given.value = target.value();
            given.rounding = rounding;
            given.tolerance = target.tolerance();
            given.se = target.se();
            margin.at(keysOf(labels, rules), labels).add(given, 1);
        }
        return margin;
    }

    private void check(Margin margin, Target target) {
        Term term = margin.term;
        if (target.kind() != margin.kind) {
            throw refusal("bad-value", target, term.label() + " has totals for some levels and shares for others");
        }
        if (term.isCount() && target.value() < 0) {
            throw refusal(
                    "bad-value", target, describe(target) + " is a count, but is " + Numbers.brief(target.value()));
        }
        if (!margin.isSum()
                && (!term.factors().isEmpty()
                        || factors.contains(term.variables().get(0).name()))) {
            throw refusal(
                    "bad-value",
                    target,
                    "an sd or a median is of a numeric variable as a whole, and " + term.label() + " has levels");
        }
    }

    private List<String> labelsOf(Term term, Target target) {
        List<String> labels = new ArrayList<>();
        if (term.variables().size() == 1 && !term.factors().isEmpty()) {
            labels.add(target.level());
        } else if (!target.level().isBlank()) {
            labels.addAll(NameList.splitOutsideBackticks(target.level(), ':'));
            labels.replaceAll(NameList::unquote);
            if (labels.size() != term.factors().size()) {
                labels.removeIf(String::isEmpty);
            }
        }
        if (labels.size() != term.factors().size()) {
            throw refusal(
                    "bad-level",
                    target,
                    "the level '" + target.level() + "' of " + term.label()
                            + " needs one part per categorical variable, joined by colons (put backticks around a part with a colon)");
        }
        for (int index = 0; index < labels.size(); index++) {
            String label = labels.get(index).strip();
            String variable = term.factors().get(index).name();
            if (recoding.missing() == Missing.LEVEL && meansMissing(variable, label)) {
                label = Recoding.MISSING_LEVEL;
            } else if (label.isEmpty()) {
                throw refusal("bad-level", target, variable + " has no level here, though it has in other rows");
            }
            labels.set(index, label);
        }
        return labels;
    }

    private boolean meansMissing(String variable, String label) {
        String key = Labels.levelKey(label);
        return MISSING_SPELLINGS.contains(key)
                && sample.find(variable)
                        .map(column -> ColumnData.of(column).categories().levelOf(label) < 0)
                        .orElse(true);
    }

    private static List<String> keysOf(List<String> labels, List<LevelRules> rules) {
        List<String> keys = new ArrayList<>(labels.size());
        for (int index = 0; index < labels.size(); index++) {
            keys.add(rules.get(index).keyOf(labels.get(index)));
        }
        return keys;
    }

    private static String describe(Target target) {
        return target.variable() + (target.level().isBlank() ? "" : "=" + target.level());
    }

    static BadInputException refusal(String code, Target target, String problem) {
        return new BadInputException(code, target.place() + ": " + problem + ".");
    }
}
