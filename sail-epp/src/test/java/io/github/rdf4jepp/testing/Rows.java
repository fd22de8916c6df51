package io.github.rdf4jepp.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.repository.RepositoryConnection;

/**
 * Bags of rows as sorted lists, so that {@code equals} compares two bags. A row has its columns in {@code SELECT}
 * order, each written by {@link Terms#print}.
 */
public final class Rows {
    private static final Comparator<List<String>> BY_COLUMNS =
            (left, right) -> Arrays.compare(left.toArray(String[]::new), right.toArray(String[]::new));

    private Rows() {}

    /** Reads a result to its end and closes it. */
    public static List<List<String>> of(TupleQueryResult result) {
        try (result) {
            List<String> columns = result.getBindingNames();
            List<List<String>> rows = new ArrayList<>();
            for (BindingSet solution : result) {
                rows.add(columns.stream()
                        .map(column -> Terms.print(solution.getValue(column)))
                        .toList());
            }
            return sorted(rows);
        }
    }

    /** The answer to a SELECT query, with {@link Terms#NAMESPACES} declared unless it starts with its own prefixes. */
    public static List<List<String>> select(RepositoryConnection connection, String query) {
        String text = query.startsWith("PREFIX") ? query : Terms.PREFIXES + query;
        return of(connection.prepareTupleQuery(text).evaluate());
    }

    /** Rows written by hand, one string a row, with a space between columns. */
    public static List<List<String>> rows(String... rows) {
        return sorted(Arrays.stream(rows).map(row -> List.of(row.split(" "))).toList());
    }

    /** The same bag in the order that this class uses. */
    public static List<List<String>> sorted(Collection<List<String>> rows) {
        return rows.stream().sorted(BY_COLUMNS).toList();
    }
}
