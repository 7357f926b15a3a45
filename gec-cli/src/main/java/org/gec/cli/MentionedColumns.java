package org.gec.cli;

import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.gec.core.GecException;
import org.gec.core.support.Lazy;
import org.gec.io.DataFile;

/** Guesses which columns a command uses: those named in its options or totals. A wrong guess costs only time. */
final class MentionedColumns implements Predicate<String> {
    private final Lazy<String> mentions;

    /** Takes the files by role. They are looked at only when a column is asked about. */
    MentionedColumns(TypedOptions typed, Map<String, DataFile> files) {
        mentions = new Lazy<>(() -> {
            StringBuilder text = new StringBuilder();
            typed.inOrder().forEach(option -> text.append(option.value()).append(' '));
            PopulationOptions.totalsAmong(files).forEach(file -> addVariables(file, text));
            return text.toString().toLowerCase(Locale.ROOT);
        });
    }

    private static void addVariables(DataFile totals, StringBuilder text) {
        try {
            totals.totals()
                    .targets()
                    .forEach(target -> text.append(target.variable()).append(' '));
        } catch (GecException refusedAgainInItsTurn) {
            // A fault in the sample is reported first.
        }
    }

    @Override
    public boolean test(String column) {
        String name = column.toLowerCase(Locale.ROOT);
        // A pattern such as q1_* mentions the columns that start as it does.
        for (int end = 1; end <= name.length() && mentions.get().indexOf('*') >= 0; end++) {
            if (mentions.get().contains(name.substring(0, end) + "*")) {
                return true;
            }
        }
        return mentions.get().contains(name);
    }
}
