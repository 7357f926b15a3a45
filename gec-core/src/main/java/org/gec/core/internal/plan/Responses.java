package org.gec.core.internal.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.gec.core.BadInputException;
import org.gec.core.Column;
import org.gec.core.Table;
import org.gec.core.internal.formula.Calls;
import org.gec.core.internal.formula.Scope;
import org.gec.core.internal.formula.Variable;
import org.gec.core.internal.specification.AnswerRule;
import org.gec.core.internal.specification.Key;
import org.gec.core.internal.specification.Options;
import org.gec.core.internal.specification.Settings;
import org.gec.core.internal.specification.Wildcards;
import org.gec.core.support.Labels;
import org.gec.core.support.NameList;
import org.jspecify.annotations.Nullable;

/** The columns that the options ask to estimate from, under their headings. A term such as log(y) becomes a column. */
public final class Responses {
    /** Y/X. */
    public record Ratio(String numerator, String denominator) {}

    /** Y ~ terms, with the terms as they were typed. */
    public record Regression(String outcome, String terms) {}

    public final List<String> outcomes;
    public final List<Ratio> ratios = new ArrayList<>();
    public final List<Regression> regressions = new ArrayList<>();

    public final @Nullable String treatment;

    private final Scope scope;
    private final Settings settings;

    /** The questions of {@code --multi}, by name. */
    private final Map<String, AnswerRule> multiple = new LinkedHashMap<>();

    private final Map<String, Answers> answers = new ConcurrentHashMap<>();

    Responses(Settings settings, Scope scope) {
        this.scope = scope;
        this.settings = settings;
        treatment =
                settings.has(Options.TREATMENT) ? heading(settings.text(Options.TREATMENT), Options.TREATMENT) : null;
        List<String> listed = settings.items(Options.OUTCOME);
        for (String item : listed) {
            if (!isColumn(item)) {
                listed = NameList.splitOutsideBrackets(settings.text(Options.OUTCOME));
                break;
            }
        }
        Set<String> headings = new LinkedHashSet<>();
        for (String item : listed) {
            if (!item.isBlank()) {
                headings.add(heading(item, Options.OUTCOME));
            }
        }
        outcomes = List.copyOf(headings);
        for (String text : settings.all(Options.RATIO)) {
            NameList.splitOutsideBrackets(text).forEach(item -> addOnce(ratios, ratio(item)));
        }
        for (String text : settings.all(Options.REGRESS)) {
            addOnce(regressions, regression(text));
        }
        scope.deriveColumns(settings.items(Options.BY), Options.BY.flag());
        scope.deriveColumns(settings.items(Options.CONTRAST), Options.CONTRAST.flag());
        scope.deriveColumns(settings.items(Options.BANNER), Options.BANNER.flag());
        for (AnswerRule rule : settings.all(Options.MULTI)) {
            if (isColumn(rule.subject())) {
                throw new BadInputException(
                        "bad-option", "--multi is named " + rule.subject() + ", as a column is. Give it another name.");
            }
            multiple.put(rule.subject(), rule);
        }
    }

    private static <T> void addOnce(List<T> items, T item) {
        if (!items.contains(item)) {
            items.add(item);
        }
    }

    /** Returns the names of the outcomes, and then those of the questions with several answers. */
    public List<String> questions() {
        List<String> names = new ArrayList<>(outcomes);
        names.addAll(multiple.keySet());
        return names;
    }

    /** Returns those, and the outcomes of the ratios and regressions. */
    List<String> estimated() {
        Set<String> names = new LinkedHashSet<>(questions());
        ratios.forEach(ratio -> names.add(ratio.numerator));
        regressions.forEach(regression -> names.add(regression.outcome));
        return List.copyOf(names);
    }

    /** Returns how a question or a column is read. It is the same object each time, so it can serve as a key. */
    public Answers answers(String typed) {
        String name = scope.table().find(typed).map(Column::name).orElse(typed);
        Answers known = answers.get(name);
        if (known == null) {
            answers.putIfAbsent(name, readAnswers(name));
        }
        return Objects.requireNonNull(answers.get(name));
    }

    private Answers readAnswers(String name) {
        // Of two nets with one name, the later holds.
        Map<String, AnswerRule> nets = new LinkedHashMap<>();
        for (AnswerRule net : rulesFor(name, Options.NET)) {
            nets.put(Labels.levelKey(net.name()), net);
        }
        AnswerRule multi = multiple.get(name);
        List<String> items = multi == null
                ? List.of()
                : Wildcards.expand(NameList.split(multi.list()), scope.table(), Options.MULTI).stream()
                        .map(item -> scope.table().find(item).map(Column::name).orElse(item))
                        .distinct()
                        .toList();
        return new Answers(
                name,
                items,
                multi == null ? "" : multi.name(),
                List.copyOf(nets.values()),
                rulesFor(name, Options.EXCLUDE));
    }

    private List<AnswerRule> rulesFor(String question, Key<AnswerRule> option) {
        List<AnswerRule> rules = new ArrayList<>();
        for (AnswerRule rule : settings.all(option)) {
            String subject = rule.subject();
            if (Wildcards.isPattern(subject, scope.table())
                    ? Wildcards.fitting(subject).test(question)
                    : scope.table()
                            .find(subject)
                            .map(column -> column.name().equals(question))
                            .orElseGet(() -> Labels.nameKey(subject).equals(Labels.nameKey(question)))) {
                rules.add(rule);
            }
        }
        return rules;
    }

    /** Returns a table with the columns that the options derive for their estimates. */
    public static Table addedTo(Table table, Settings settings) {
        return new Responses(settings, new Scope(table)).scope.table();
    }

    /** Returns the columns that are estimated, and the treatment. One that the sample lacks is as it was typed. */
    List<String> columns() {
        List<String> names = new ArrayList<>(outcomes);
        for (String name : multiple.keySet()) {
            names.addAll(answers(name).items);
        }
        ratios.forEach(ratio -> names.addAll(List.of(ratio.numerator, ratio.denominator)));
        regressions.forEach(regression -> names.add(regression.outcome));
        names.addAll(treatment == null ? List.of() : List.of(treatment));
        return names;
    }

    /** A heading may have a slash of its own, so the cut is where both sides make sense. */
    private Ratio ratio(String text) {
        List<String> parts = NameList.splitOutsideBackticks(text, '/');
        for (int cut = 1; cut < parts.size(); cut++) {
            String above = String.join("/", parts.subList(0, cut));
            String below = String.join("/", parts.subList(cut, parts.size()));
            if (parts.size() == 2 ? !above.isBlank() && !below.isBlank() : isKnown(above) && isKnown(below)) {
                return new Ratio(heading(above, Options.RATIO), heading(below, Options.RATIO));
            }
        }
        throw new BadInputException("bad-option", "--ratio takes two columns as Y/X, not '" + text + "'.");
    }

    private Regression regression(String text) {
        List<String> sides = NameList.splitOutsideBackticks(text, '~');
        if (sides.size() != 2 || sides.stream().anyMatch(String::isBlank)) {
            throw new BadInputException(
                    "bad-formula",
                    "--regress takes an outcome and terms, as in \"y ~ sex + age\", not '" + text + "'.");
        }
        Covariates.derive(scope, sides.get(1).strip(), Options.REGRESS);
        return new Regression(
                heading(sides.get(0), Options.REGRESS), sides.get(1).strip());
    }

    private boolean isColumn(String name) {
        return scope.table().find(name).isPresent();
    }

    private boolean isKnown(String typed) {
        String name = NameList.unquote(typed);
        return isColumn(name) || (name.endsWith(")") && Calls.opening(name) != null);
    }

    private String heading(String typed, Key<?> option) {
        String name = NameList.unquote(typed);
        if (isColumn(name) || !name.matches("[\\w.]+\\(.*\\)")) {
            return scope.table().find(name).map(Column::name).orElse(name);
        }
        List<Variable> variables =
                List.copyOf(scope.parse(name, option.flag(), List::of).variables());
        if (variables.size() != 1) {
            throw new BadInputException(
                    "bad-formula",
                    option.flag() + " needs one column, and " + name + " is several. Put sums inside I().");
        }
        if (variables.get(0).wrapped()) {
            scope.declare(variables.get(0).name(), true);
        }
        return variables.get(0).name();
    }
}
