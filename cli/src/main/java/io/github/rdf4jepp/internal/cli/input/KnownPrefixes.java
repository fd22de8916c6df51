package io.github.rdf4jepp.internal.cli.input;

import io.github.rdf4jepp.internal.syntax.Prefixes;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.model.util.Namespaces;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;

/** The prefixes that a query may use without declaring them: those of the data, and then the usual ones. */
public final class KnownPrefixes {
    /** Declaring one of these would turn the axis {@code next::p} into a prefixed name. */
    private static final Pattern AXIS = Pattern.compile("(?i)(self|next|edge|node)(-1)?");

    private final Map<String, String> namespaces = new LinkedHashMap<>();
    private final boolean standIns;

    /** The given prefixes and the usual ones. */
    public KnownPrefixes(Iterable<Namespace> ofData) {
        this(ofData, false);
    }

    private KnownPrefixes(Iterable<Namespace> ofData, boolean standIns) {
        this.standIns = standIns;
        ofData.forEach(this::add);
        Namespaces.DEFAULT_RDF4J.forEach(this::add);
    }

    /** The repository's prefixes and the usual ones. */
    public static KnownPrefixes of(RepositoryConnection connection) {
        return new KnownPrefixes(QueryResults.asList(connection.getNamespaces()));
    }

    /** Has a stand-in for any prefix, so that a query's syntax can be checked before the data is loaded. */
    public static KnownPrefixes withStandIns() {
        return new KnownPrefixes(List.of(), true);
    }

    /** The query with a declaration for each known prefix that it needs. Errors keep the user's positions. */
    public String declareIn(QueryText query) {
        Map<String, String> declarable = new LinkedHashMap<>(namespaces);
        if (standIns) {
            Prefixes.missingIn(query.text()).forEach(prefix -> declarable.putIfAbsent(prefix, "urn:stand-in:"));
        }
        declarable.keySet().removeIf(AXIS.asMatchPredicate());
        return Prefixes.declareMissing(query.text(), declarable);
    }

    /** The namespaces, by prefix. */
    public Map<String, String> all() {
        return Collections.unmodifiableMap(namespaces);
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
