package org.gec.io;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.gec.core.BadInputException;
import org.gec.core.Plugins;
import org.gec.io.internal.files.Encodings;
import org.gec.io.internal.read.Hints;
import org.jspecify.annotations.Nullable;

/** What to assume of a file in place of what would be detected. Immutable. */
public final class ReadOptions {
    private static final ReadOptions DEFAULTS =
            new ReadOptions(null, null, null, null, null, null, null, 0, column -> true);

    private final @Nullable Charset encoding;
    private final @Nullable Character separator;
    private final @Nullable Character decimalMark;
    private final @Nullable String sheet;
    private final @Nullable Integer headerRow;
    private final @Nullable List<String> missingValues;
    private final @Nullable Plugins plugins;
    private final int threads;
    private final Predicate<String> expected;

    private ReadOptions(
            @Nullable Charset encoding,
            @Nullable Character separator,
            @Nullable Character decimalMark,
            @Nullable String sheet,
            @Nullable Integer headerRow,
            @Nullable List<String> missingValues,
            @Nullable Plugins plugins,
            int threads,
            Predicate<String> expected) {
        this.encoding = encoding;
        this.separator = separator;
        this.decimalMark = decimalMark;
        this.sheet = sheet;
        this.headerRow = headerRow;
        this.missingValues = missingValues;
        this.plugins = plugins;
        this.threads = threads;
        this.expected = expected;
    }

    /** Returns the options under which everything is detected. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /**
     * Sets the encoding of text files that are not Unicode, such as {@code cp949} or {@code windows-1250}. A file that
     * has a byte-order mark or is valid UTF-8 is still read as such, so one setting serves a mixed set of files.
     *
     * @throws BadInputException if no encoding has this name
     */
    public ReadOptions encoding(String name) {
        return new ReadOptions(
                Encodings.named(name),
                separator,
                decimalMark,
                sheet,
                headerRow,
                missingValues,
                plugins,
                threads,
                expected);
    }

    /**
     * Sets what stands between cells: one ASCII character, or {@code comma}, {@code semicolon}, {@code tab},
     * {@code pipe} or {@code space}. A file whose first lines do not contain it has its own separator detected.
     *
     * @throws BadInputException if it is anything else
     */
    public ReadOptions separator(String name) {
        String mark = switch (name.toLowerCase(Locale.ROOT)) {
            case "comma" -> ",";
            case "semicolon" -> ";";
            case "tab", "\\t" -> "\t";
            case "pipe" -> "|";
            case "space" -> " ";
            default -> name;
        };
        if (!mark.matches("[\\p{ASCII}&&[^\\p{Alnum}\"\r\n\\x00]]")) {
            throw new BadInputException(
                    "bad-option",
                    "--separator takes comma, semicolon, tab, pipe, space or one punctuation mark, not '" + name
                            + "'.");
        }
        return new ReadOptions(
                encoding, mark.charAt(0), decimalMark, sheet, headerRow, missingValues, plugins, threads, expected);
    }

    /**
     * Sets the decimal mark for files that do not settle it themselves: {@code point} or {@code comma}, or the mark.
     *
     * @throws BadInputException if it is anything else
     */
    public ReadOptions decimal(String name) {
        char mark = switch (name.toLowerCase(Locale.ROOT)) {
            case ".", "point", "dot", "period" -> '.';
            case ",", "comma" -> ',';
            default -> throw new BadInputException("bad-option", "--decimal takes point or comma, not '" + name + "'.");
        };
        return new ReadOptions(encoding, separator, mark, sheet, headerRow, missingValues, plugins, threads, expected);
    }

    /** Sets the sheet of a workbook, by its name or its position from 1. */
    public ReadOptions sheet(String name) {
        return new ReadOptions(
                encoding, separator, decimalMark, name, headerRow, missingValues, plugins, threads, expected);
    }

    /**
     * Sets the line, or the sheet's row, that holds the headings, counted from 1.
     *
     * @throws BadInputException if it is below 1
     */
    public ReadOptions headerRow(int row) {
        if (row < 1) {
            throw new BadInputException("bad-option", "--header-row counts from 1, so it cannot be " + row + ".");
        }
        return new ReadOptions(encoding, separator, decimalMark, sheet, row, missingValues, plugins, threads, expected);
    }

    /** Sets the spellings of a missing value, in place of the usual ones. An empty cell is always missing. */
    public ReadOptions missingValues(List<String> spellings) {
        return new ReadOptions(
                encoding, separator, decimalMark, sheet, headerRow, List.copyOf(spellings), plugins, threads, expected);
    }

    /** Sets the catalogue of the formats that files are read and written in. */
    public ReadOptions plugins(Plugins catalogue) {
        return new ReadOptions(
                encoding, separator, decimalMark, sheet, headerRow, missingValues, catalogue, threads, expected);
    }

    /**
     * Sets how many threads may read and write a large file. The default is one for each core; at most eight are used.
     *
     * @throws BadInputException if it is below 1
     */
    public ReadOptions threads(int count) {
        if (count < 1) {
            throw new BadInputException("bad-option", "--threads must be at least 1, not " + count + ".");
        }
        return new ReadOptions(
                encoding, separator, decimalMark, sheet, headerRow, missingValues, plugins, count, expected);
    }

    /**
     * Says, by their headings, which columns are likely to be used. In a large text file the others are parsed, and any
     * notices of them given, only if one of them is used after all.
     */
    public ReadOptions expecting(Predicate<String> columns) {
        return new ReadOptions(
                encoding, separator, decimalMark, sheet, headerRow, missingValues, plugins, threads, columns);
    }

    Hints hints() {
        int count = threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
        return new Hints(
                encoding,
                separator,
                decimalMark,
                sheet,
                headerRow,
                missingValues,
                plugins == null ? Plugins.standard() : plugins,
                Math.min(count, 8),
                expected);
    }
}
