package io.github.rdf4jepp.internal.benchmarks.engine;

import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.duckdb.DuckDBConnection;

/**
 * DuckDB in this process, on every core, with the graph as {@link IdTables}.
 *
 * <p>Its query is SQL, in which {@code {text}} stands for the id of the term with that text. Ids are put in before the
 * timing, and {@code INTEGER} columns of the result are turned back into text from an array.
 */
public enum DuckDbEngine implements Engine {
    DUCKDB;

    private static final Pattern TERM = Pattern.compile("\\{([^}]*)}");

    @Override
    public String id() {
        return "duckdb";
    }

    @Override
    public String title() {
        return "DuckDB";
    }

    @Override
    public String heap() {
        return "1500m";
    }

    /** The version of the library, which this loads. */
    public static String version() {
        try (DuckDBConnection connection = connect()) {
            return connection.getMetaData().getDatabaseProductVersion().replaceFirst("^v", "");
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public Session open(Dataset dataset, Path work, Path scratch) throws IOException {
        try {
            DuckDBConnection connection = connect();
            return new Database(connection, IdTables.load(dataset, connection));
        } catch (SQLException e) {
            throw new IOException(e);
        }
    }

    private static DuckDBConnection connect() throws SQLException {
        return (DuckDBConnection) DriverManager.getConnection("jdbc:duckdb:");
    }

    private record Database(DuckDBConnection connection, List<String> terms) implements Session {
        @Override
        public Operation query(String text) {
            // A term that the graph lacks gets a negative id, which matches nothing.
            String sql =
                    TERM.matcher(text).replaceAll(term -> "(" + Collections.binarySearch(terms, term.group(1)) + ")");
            return limitSeconds -> {
                try (Statement statement = connection.createStatement()) {
                    statement.setQueryTimeout(limitSeconds);
                    try (ResultSet rows = statement.executeQuery(sql)) {
                        return read(rows);
                    }
                } catch (SQLException e) {
                    throw new IllegalStateException(e);
                }
            };
        }

        @Override
        public void close() {
            try {
                connection.close();
            } catch (SQLException e) {
                throw new IllegalStateException(e);
            }
        }

        private Answer read(ResultSet rows) throws SQLException {
            ResultSetMetaData header = rows.getMetaData();
            Map<String, Integer> byName = new TreeMap<>();
            boolean[] isId = new boolean[header.getColumnCount() + 1];
            for (int column = 1; column < isId.length; column++) {
                byName.put(header.getColumnLabel(column), column);
                isId[column] = header.getColumnType(column) == Types.INTEGER;
            }
            int[] columns = byName.values().stream().mapToInt(Integer::intValue).toArray();
            RowReader reader = new RowReader();
            while (rows.next()) {
                for (int column : columns) {
                    reader.value(isId[column] ? terms.get(rows.getInt(column)) : rows.getString(column));
                }
                reader.endRow();
            }
            return reader.answer();
        }
    }
}
