package io.github.rdf4jepp.internal.benchmarks.engine;

import com.kuzudb.Connection;
import com.kuzudb.Database;
import com.kuzudb.FlatTuple;
import com.kuzudb.QueryResult;
import com.kuzudb.Value;
import com.kuzudb.Version;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Kuzu in this process, in memory and on every core. It has the table {@code Node}, with an integer {@code id}, and a
 * relationship table with a {@code cost} for each kind of the network's edges.
 *
 * <p>Its query is Cypher, in which {@code <text>} stands for the id of a node. Ids are put in before the timing, and
 * columns of 32 bits are turned back into text from an array. The columns must be in the order of their names.
 */
public record KuzuEngine(Network network) implements Engine {
    public static final String TITLE = "Kuzu";

    private static final Pattern NODE = Pattern.compile("<(http[^>]*)>");
    private static final long BUFFER_BYTES = 3L << 30;
    private static final long LARGEST_DATABASE = 1L << 34;

    /** The version of the library, which this loads. */
    public static String version() {
        return Version.getVersion();
    }

    @Override
    public String id() {
        return "kuzu";
    }

    @Override
    public String title() {
        return TITLE;
    }

    @Override
    public String heap() {
        return "1g";
    }

    @Override
    public Session open(Dataset dataset, Path work, Path scratch) throws IOException {
        Network.Loaded graph = network.load(dataset);
        Database database = new Database(":memory:", BUFFER_BYTES, true, false, LARGEST_DATABASE, true, -1);
        Tables tables = new Tables(database, new Connection(database), graph);
        Path file = scratch.resolve("rows.csv");
        tables.run("CALL var_length_extend_max_depth=30000");
        tables.run("CREATE NODE TABLE Node(id INT32 PRIMARY KEY)");
        tables.copy("Node", IntStream.range(0, graph.nodes().size()).mapToObj(Integer::toString), file);
        for (String name : graph.edges().keySet()) {
            tables.run("CREATE REL TABLE " + name + "(FROM Node TO Node, cost INT64)");
            tables.copy(
                    name,
                    graph.edges(name).stream().map(edge -> edge.from() + "," + edge.to() + "," + edge.cost()),
                    file);
        }
        return tables;
    }

    private record Tables(Database database, Connection connection, Network.Loaded graph) implements Session {
        @Override
        public Operation query(String text) {
            String cypher = NODE.matcher(text).replaceAll(node -> Integer.toString(graph.id(node.group(1))));
            return limitSeconds -> {
                connection.setQueryTimeout(TimeUnit.SECONDS.toMillis(limitSeconds));
                return run(cypher);
            };
        }

        @Override
        public void close() {
            connection.close();
            database.close();
        }

        void copy(String table, Stream<String> lines, Path file) throws IOException {
            Files.write(file, lines.toList());
            run("COPY " + table + " FROM '" + file.toString().replace("\\", "/").replace("'", "\\'")
                    + "' (HEADER = false)");
        }

        Answer run(String cypher) {
            try (QueryResult result = connection.query(cypher)) {
                if (!result.isSuccess()) {
                    throw new IllegalStateException(result.getErrorMessage());
                }
                RowReader reader = new RowReader();
                long columns = result.getNumColumns();
                while (result.hasNext()) {
                    try (FlatTuple row = result.getNext()) {
                        for (long column = 0; column < columns; column++) {
                            reader.value(text(row, column));
                        }
                    }
                    reader.endRow();
                }
                return reader.answer();
            }
        }

        private String text(FlatTuple row, long column) {
            try (Value value = row.getValue(column)) {
                Object content = value.getValue();
                return content instanceof Integer node ? graph.nodes().get(node) : String.valueOf(content);
            }
        }
    }
}
