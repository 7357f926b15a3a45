package org.gec.cli;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gec.core.Notice;
import org.gec.core.Plugins;
import org.gec.core.support.NameList;
import org.gec.io.DataFile;
import org.gec.io.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What to assume of input files in place of what would be detected. */
final class ReadingOptions {
    private @Nullable String encoding;
    private @Nullable String separator;
    private @Nullable String decimal;
    private @Nullable String sheet;
    private @Nullable Integer headerRow;
    private @Nullable String missingValues;

    /** Adds these options to a command, and returns them. */
    List<OptionSpec> addTo(CommandSpec command) {
        return new OptionList()
                .add(
                        "--encoding",
                        "NAME",
                        String.class,
                        value -> encoding = value,
                        "The encoding of files that are not Unicode, such as cp949 or windows-1250.")
                .add(
                        "--separator",
                        "MARK",
                        String.class,
                        value -> separator = value,
                        "What stands between cells: comma, semicolon, tab, pipe, space, or the mark itself.")
                .add("--decimal", "MARK", String.class, value -> decimal = value, "The decimal mark: point or comma.")
                .add(
                        "--sheet",
                        "NAME",
                        String.class,
                        value -> sheet = value,
                        "A workbook's sheet, by name or position from 1.")
                .add(
                        "--header-row",
                        "N",
                        Integer.class,
                        value -> headerRow = value,
                        "The main file's line of headings, from 1.")
                .add(
                        "--missing-values",
                        "LIST",
                        String.class,
                        value -> missingValues = value,
                        "The spellings of a missing value, in place of the usual ones.")
                .addTo(command);
    }

    /** Returns the options for a command's main file. */
    ReadOptions toReadOptions(Plugins plugins) {
        return headerRow == null
                ? forOtherFiles(plugins)
                : forOtherFiles(plugins).headerRow(headerRow);
    }

    /** Returns a warning for each option that none of these files, which have been read, had a use for. */
    List<Notice> unused(Collection<DataFile> files) {
        Map<String, @Nullable Object> given = new TreeMap<>();
        given.put("encoding", encoding);
        given.put("separator", separator);
        given.put("sheet", sheet);
        given.put("header-row", headerRow);
        return given.keySet().stream()
                .filter(name -> given.get(name) != null)
                .filter(name -> files.stream().noneMatch(file -> file.detected().containsKey(name)))
                .map(name -> new Notice("option-unused", "--" + name + " has no effect on these files."))
                .toList();
    }

    /** Returns them without the header row, which belongs to one file. */
    ReadOptions forOtherFiles(Plugins plugins) {
        ReadOptions options = ReadOptions.defaults().plugins(plugins);
        options = encoding == null ? options : options.encoding(encoding);
        options = separator == null ? options : options.separator(separator);
        options = decimal == null ? options : options.decimal(decimal);
        options = sheet == null ? options : options.sheet(sheet);
        return missingValues == null ? options : options.missingValues(NameList.split(missingValues));
    }
}
