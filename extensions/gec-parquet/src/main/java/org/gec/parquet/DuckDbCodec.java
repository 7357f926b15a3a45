package org.gec.parquet;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.StringJoiner;
import org.duckdb.DuckDBDriver;
import org.gec.io.spi.ParquetCodec;
import org.jspecify.annotations.Nullable;

/** Converts between Parquet and CSV in an in-memory DuckDB. No cell enters the SQL, and names enter only quoted. */
public final class DuckDbCodec implements ParquetCodec {
    // A cell of a million bytes may double when quoted, and a row has many.
    private static final int LONGEST_LINE = 1 << 24;

    /** Makes one. The native library is loaded on first use. */
    public DuckDbCodec() {}

    @Override
    public void toCsv(Path parquet, Path csv, long mostBytes) throws IOException {
        try (Connection connection = connect(csv);
                Statement statement = connection.createStatement()) {
            String source = parquetSource(parquet);
            long columns = count(statement, "(DESCRIBE SELECT * FROM " + source + ")");
            long rows = count(statement, source);
            if (rows > mostBytes / columns) {
                throw new IOException(String.format(
                        Locale.ROOT,
                        "its %,d rows of %,d columns would pass the limit of %,d bytes of text.",
                        rows,
                        columns,
                        mostBytes));
            }
            statement.execute("COPY (SELECT * FROM " + source + ") TO " + literal(csv) + " (FORMAT csv, HEADER true)");
        } catch (SQLException | LinkageError failure) {
            throw explained(failure);
        }
    }

    @Override
    public void fromCsv(@Nullable Path base, Path csv, List<CellType> types, List<String> names, Path parquet)
            throws IOException {
        StringJoiner columns = new StringJoiner(", ", "{", "}");
        for (int column = 0; column < types.size(); column++) {
            columns.add("'gec_added_" + column + "': '" + sqlType(types.get(column)) + "'");
        }
        StringJoiner selected = new StringJoiner(", ");
        for (int column = 0; column < names.size(); column++) {
            selected.add("#" + (column + 1) + " AS " + identifier(names.get(column)));
        }
        String rows = "read_csv(" + literal(csv) + ", auto_detect = false, header = false, delim = ',', quote = '\"',"
                + " escape = '\"', new_line = '\\n', hive_partitioning = false, parallel = false, max_line_size = "
                + LONGEST_LINE + ", columns = " + columns + ")";
        String source = base == null ? rows : parquetSource(base) + " POSITIONAL JOIN " + rows;
        try (Connection connection = connect(parquet);
                Statement statement = connection.createStatement()) {
            statement.execute(
                    "COPY (SELECT " + selected + " FROM " + source + ") TO " + literal(parquet) + " (FORMAT parquet)");
        } catch (SQLException | LinkageError failure) {
            throw explained(failure);
        }
    }

    // DuckDB would otherwise download extensions, and spill into the working folder.
    private static Connection connect(Path output) throws SQLException {
        Properties settings = new Properties();
        settings.setProperty("autoinstall_known_extensions", "false");
        settings.setProperty("autoload_known_extensions", "false");
        settings.setProperty("temp_directory", output.resolveSibling("spill").toString());
        return new DuckDBDriver().connect("jdbc:duckdb:", settings);
    }

    private static String parquetSource(Path file) {
        return "read_parquet(" + literal(file) + ", hive_partitioning = false, binary_as_string = true)";
    }

    private static long count(Statement statement, String source) throws SQLException {
        try (ResultSet result = statement.executeQuery("SELECT count(*) FROM " + source)) {
            return result.next() ? result.getLong(1) : 0;
        }
    }

    private static String sqlType(CellType type) {
        return switch (type) {
            case TEXT -> "VARCHAR";
            case INTEGER -> "BIGINT";
            case NUMBER -> "DOUBLE";
            case BOOLEAN -> "BOOLEAN";
        };
    }

    private static String literal(Path file) {
        return "'" + file.toAbsolutePath().toString().replace("'", "''") + "'";
    }

    // A zero byte would end the statement early.
    private static String identifier(String name) {
        return '"' + name.replace("\"", "\"\"").replace('\0', ' ') + '"';
    }

    private static IOException explained(Throwable failure) {
        if (failure instanceof LinkageError) {
            return new IOException("DuckDB's native library could not be loaded (" + failure + ")", failure);
        }
        String first = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
        return new IOException(first.replaceFirst("^[\\w ]+ Error: ", ""), failure);
    }
}
