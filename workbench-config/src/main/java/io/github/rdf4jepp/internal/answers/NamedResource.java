package io.github.rdf4jepp.internal.answers;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryEvaluationException;

/**
 * An IRI that the editor offers for what has been typed after a prefix.
 *
 * @param label the one that matched, or empty if its name did
 */
public record NamedResource(String iri, String label) {
    private static final int MOST = 50;
    private static final int SECONDS = 2;
    private static final Pattern TYPED = Pattern.compile("[\\p{L}\\p{N}_-]{1,100}");

    /** Those of a namespace whose name, or a word of whose label, starts so in either case. */
    static List<NamedResource> startingWith(RepositoryClient client, String namespace, String start) {
        // Both are written into the query, since an endpoint is sent only a query without bindings whole.
        if (!TYPED.matcher(start).matches()
                || !DataFacts.WRITABLE_IRI.matcher(namespace).matches()) {
            return List.of();
        }
        String inNamespace = "isIRI(?t) && STRSTARTS(STR(?t), \"" + namespace + "\")";
        String lower = start.toLowerCase(Locale.ROOT);
        String byName = "SELECT DISTINCT ?t { { ?t ?p ?o } UNION { ?s ?p ?t } FILTER(" + inNamespace
                + " && STRSTARTS(LCASE(STR(?t)), \"" + namespace.toLowerCase(Locale.ROOT) + lower + "\")) }";
        String byLabel = "SELECT DISTINCT ?t ?label { " + DataFacts.LABEL_VALUES + " ?t ?p ?label FILTER(" + inNamespace
                + " && CONTAINS(CONCAT(\" \", LCASE(STR(?label))), \" " + lower + "\")) }";
        return Stream.of(byName, byLabel)
                .flatMap(query -> orNothing(client.query(query, false, MOST).within(SECONDS)).stream())
                .map(row -> new NamedResource(
                        row.getValue("t").stringValue(),
                        row.hasBinding("label") ? row.getValue("label").stringValue() : ""))
                .toList();
    }

    /** A store that is too large to search by name in time may still be searched by label. */
    private static List<BindingSet> orNothing(RepositoryClient.Request request) {
        try {
            return request.send().rows();
        } catch (QueryEvaluationException tooSlow) {
            return List.of();
        }
    }
}
