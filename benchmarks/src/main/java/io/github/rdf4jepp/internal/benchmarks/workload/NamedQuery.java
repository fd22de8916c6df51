package io.github.rdf4jepp.internal.benchmarks.workload;

import java.util.ArrayList;
import java.util.List;

/** A line of a table of queries, which does not say what graph they run on. */
public record NamedQuery(String id, String text) {

    /**
     * Reads lines of a name, a tab and a query. What follows the name's first word describes it, and is dropped.
     *
     * @param source names the table in an error
     */
    public static List<NamedQuery> parse(String table, String source) {
        List<NamedQuery> queries = new ArrayList<>();
        List<String> lines = table.lines().toList();
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index).strip();
            int tab = line.indexOf('\t');
            if (tab > 0) {
                queries.add(new NamedQuery(line.substring(0, tab).replaceFirst(" .*", ""), line.substring(tab + 1)));
            } else if (!line.isEmpty()) {
                throw new IllegalArgumentException(
                        source + ", line " + (index + 1) + ": a query must follow the name and a tab");
            }
        }
        return queries;
    }

    /** This query on a graph. */
    public Query on(Dataset dataset) {
        return Query.of(id, dataset, text);
    }
}
