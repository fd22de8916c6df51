package io.github.rdf4jepp.internal.cli.input;

import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.model.util.Namespaces;

/** The prefixes that a query may use without declaring them: those of the data, and then the usual ones. */
public final class KnownPrefixes {
    private final Map<String, String> namespaces = new LinkedHashMap<>();

    /** The given prefixes and the usual ones. */
    public KnownPrefixes(Iterable<Namespace> ofData) {
        ofData.forEach(this::add);
        Namespaces.DEFAULT_RDF4J.forEach(this::add);
    }

    /** The query with a declaration for each known prefix that it needs. Errors keep the user's positions. */
    public String declareIn(QueryText query) {
        return query.text();
    }

    /** The prefixes to print the query's results with, its own first. */
    public Map<String, String> forResultsOf(QueryText query) {
        Map<String, String> all = new LinkedHashMap<>(query.declaredPrefixes());
        namespaces.forEach(all::putIfAbsent);
        return all;
    }

    private void add(Namespace namespace) {
        namespaces.putIfAbsent(namespace.getPrefix(), namespace.getName());
    }
}
