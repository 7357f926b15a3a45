package org.gec.core.spi;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.gec.api.Plugin;
import org.gec.api.backend.Workers;
import org.gec.core.BadInputException;
import org.gec.core.Column;
import org.gec.core.Notice;
import org.gec.core.Plugins;
import org.gec.core.Table;
import org.gec.core.Totals;
import org.gec.core.support.Labels;
import org.jspecify.annotations.Nullable;

/**
 * A kind of file that holds a table. GEC sees to pipes, gzip and the safe replacing of files.
 *
 * <p>Every format is made whenever a file is read, so keep libraries out of the constructor and {@link #recognises}. A
 * bad file is refused with a {@link BadInputException}, or with an {@link IOException} whose message says what is wrong.
 */
public interface FileFormat extends Plugin {
    /** Returns whether a file is of this format, from its name and its first 2,048 bytes or all of a shorter one. */
    boolean recognises(String name, byte[] head);

    /** Returns whether it takes only the files that no other format recognises, as delimited text does. */
    default boolean isFallback() {
        return false;
    }

    /** Reads the whole of a file that it recognised. */
    Contents read(Input file) throws IOException;

    /** Reads totals that are laid out in the format's own way. By default GEC finds them in the table. */
    default Optional<Totals> readTotals(Input file) throws IOException {
        return Optional.empty();
    }

    /** Returns the endings of the names under which it writes, in lower case and without the dot. */
    default List<String> writtenExtensions() {
        return List.of();
    }

    /** Writes a sample's rows, in order, with the weights added. The stream need not be closed. */
    default void write(Output file, OutputStream out) throws IOException {
        throw new IOException("the format " + id() + " is only read");
    }

    /** What was read. A format that meets its own class in {@link Output#sample} can keep all that the file had. */
    @FunctionalInterface
    interface Contents {
        /** Returns the columns, {@linkplain Table#numbered numbered} if users do not count its rows from 1. */
        Table table();

        /** Returns the columns' headings as the file has them, which may be empty or repeated. */
        default List<String> headings() {
            return table().columns().stream().map(Column::name).toList();
        }

        /** Returns a row's cells as a text file should have them, with "" for an empty one. Thread-safe. */
        default List<String> cells(int row) {
            return table().columns().stream()
                    .map(column -> column.isNumeric() && !Double.isNaN(column.number(row))
                            ? Labels.ofNumber(column.number(row))
                            : column.isNumeric() ? null : column.label(row))
                    .map(cell -> cell == null ? "" : cell)
                    .toList();
        }
    }

    /** What GEC lends a format while it reads or writes one file. */
    interface Access {
        /** Returns what messages call the file. */
        String name();

        /** Tells the user of something that was assumed, skipped or changed. */
        void notice(Notice notice);

        /** Returns the threads that may be used. */
        Workers workers();

        /** Returns the catalogue, for a format whose library is in an {@linkplain Plugins#extension extension}. */
        Plugins plugins();

        /** Returns a path in a private folder, which is removed when the call to the format ends. */
        Path scratch(String fileName) throws IOException;
    }

    /** A file to read, with what the user said of it. Null leaves a matter to the format. */
    interface Input extends Access {
        /** Returns the content, out of any gzip. Do not change the array. */
        byte[] bytes();

        /** Returns the encoding of text, for a file that does not show its own. */
        @Nullable
        Charset encoding();

        /** Returns what stands between cells. */
        @Nullable
        Character separator();

        /** Returns the decimal mark. */
        @Nullable
        Character decimalMark();

        /** Returns the name, or the position from 1, of the table in a file of several. */
        @Nullable
        String sheet();

        /** Returns the row of the headings, from 1. */
        @Nullable
        Integer headerRow();

        /** Returns the spellings of a missing value, which {@link #interpret} applies. */
        @Nullable
        List<String> missingValues();

        /** Returns whether a column is likely to be used. Others must be in the table too, but may be deferred. */
        default boolean isExpected(String column) {
            return true;
        }

        /** Records a fact for the provenance, such as the {@code encoding}. */
        void detected(String key, String value);

        /** Returns a column as its cells would be read from text: with missing values, and text such as 52% as numbers. */
        Column interpret(Column column);
    }

    /** A file to write: the columns of {@link #sample}, and then those of {@link #weights}. */
    interface Output extends Access {
        /** Returns which of the {@link FileFormat#writtenExtensions} the name has. */
        String extension();

        /** Returns the rows, as the format that read them gave them. */
        Contents sample();

        /** Returns the numeric columns to add. */
        List<Column> weights();

        /** Returns a name for each column, the weights included; no two are the same. */
        List<String> names();

        /** Returns {@link #names} but for the sample's own {@link Contents#headings}, where they can be kept. */
        List<String> headings();

        /** Returns for each of the sample's columns a type in which no cell loses its meaning. */
        List<Type> types();
    }

    /** How a column is stored. Text comes from {@link Contents#cells}, and the rest from {@link Column#number}. */
    enum Type {
        /** Text, codes such as 04, and ids too long for a number. */
        TEXT,
        /** Whole numbers of at most 15 digits. */
        INTEGER,
        /** Other numbers. */
        NUMBER,
        /** 1 for true and 0 for false. */
        BOOLEAN
    }
}
