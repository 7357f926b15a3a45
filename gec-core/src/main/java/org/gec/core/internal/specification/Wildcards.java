package org.gec.core.internal.specification;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.gec.core.BadInputException;
import org.gec.core.Column;
import org.gec.core.Table;
import org.gec.core.support.Labels;
import org.gec.core.support.NameList;
import org.gec.core.support.Suggestions;

/** In a list of columns, {@code *} stands for any characters and {@code ?} for one. A column's own name is never a pattern. */
public final class Wildcards {
    private Wildcards() {}

    /** Returns the settings with the patterns in their lists of columns replaced by the sample's columns. */
    public static Settings expand(Settings settings, Table sample) {
        Settings expanded = settings;
        for (Key<?> option : Options.all()) {
            if (settings.has(option) && option.label().equals("COLS") && hasWildcard(settings.text(option))) {
                List<String> items = new ArrayList<>();
                for (String item : NameList.splitOutsideBrackets(settings.text(option))) {
                    String name = NameList.unquote(item);
                    items.add(isPattern(name, sample) ? NameList.join(matches(name, sample, option)) : item);
                }
                expanded = expanded.with(option, String.join(",", items));
            }
        }
        return expanded;
    }

    /** Returns the names that an option lists, with each pattern replaced by its columns in the table's order. */
    public static List<String> expand(List<String> names, Table table, Key<?> option) {
        List<String> all = new ArrayList<>();
        names.forEach(name -> all.addAll(isPattern(name, table) ? matches(name, table, option) : List.of(name)));
        return all;
    }

    /** Returns whether a name is a pattern. In a term such as {@code I(a * b)}, the star is a product. */
    public static boolean isPattern(String name, Table table) {
        return hasWildcard(name) && !name.contains("(") && table.find(name).isEmpty();
    }

    private static boolean hasWildcard(String text) {
        return text.indexOf('*') >= 0 || text.indexOf('?') >= 0;
    }

    /** Returns the test of whether a name fits a pattern, whatever their case. */
    public static Predicate<String> fitting(String pattern) {
        StringBuilder regex = new StringBuilder();
        Labels.nameKey(pattern)
                .replaceAll("\\*+", "*")
                .codePoints()
                .forEach(c -> regex.append(c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c))));
        Pattern compiled = Pattern.compile(regex.toString(), Pattern.DOTALL);
        return name -> compiled.matcher(Labels.nameKey(name)).matches();
    }

    private static List<String> matches(String pattern, Table table, Key<?> option) {
        List<String> headings = table.columns().stream().map(Column::name).toList();
        List<String> found = headings.stream().filter(fitting(pattern)).toList();
        if (found.isEmpty()) {
            throw new BadInputException(
                    "unknown-column",
                    option.flag() + " names " + pattern + ", which fits no column of " + table.source()
                            + ". Its columns are " + Suggestions.list(headings) + ".");
        }
        return found;
    }
}
