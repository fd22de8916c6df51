package io.github.rdf4jepp.internal.answers;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.slf4j.LoggerFactory;

/** What a picture needs beyond a result: labels, and which triples are only inferred. */
final class DataFacts {
    private static final int SECONDS = 5;
    private static final int MOST_ROWS = 20_000;

    /** Each needs a request of its own. */
    private static final int MOST_EDGES_WITH_BLANK_NODES = 50;

    /** Any other IRI could end its brackets and go on as SPARQL. */
    static final Pattern WRITABLE_IRI = Pattern.compile("[^<>\"{}|^`\\\\\\x00-\\x20]*");

    private static final List<String> LABEL_PROPERTIES = List.of(
            "http://www.w3.org/2004/02/skos/core#prefLabel",
            "http://www.w3.org/2000/01/rdf-schema#label",
            "http://schema.org/name",
            "https://schema.org/name",
            "http://xmlns.com/foaf/0.1/name",
            "http://purl.org/dc/terms/title");

    /** Gives {@code ?p} each of those. */
    static final String LABEL_VALUES = "VALUES ?p { <" + String.join("> <", LABEL_PROPERTIES) + "> }";

    private static final String TRIPLES =
            "SELECT DISTINCT ?subject ?predicate ?object { %s ?subject ?predicate ?object }";

    private final RepositoryClient client;

    DataFacts(RepositoryClient client) {
        this.client = client;
    }

    /** A label for each IRI that has one: in the reader's language, with none, or in English, in that order. */
    Map<Value, String> labels(Collection<Value> terms, String language) {
        String iris = terms.stream()
                .filter(term -> term.isIRI() && isWritable(term))
                .map(DataFacts::write)
                .collect(Collectors.joining(" "));
        String query = "SELECT ?term ?p ?label { VALUES ?term { " + iris + " } " + LABEL_VALUES
                + " ?term ?p ?label FILTER(isLiteral(?label)) }";
        List<String> languages = List.of("en", "", language);
        List<BindingSet> worstFirst = new ArrayList<>(iris.isEmpty() ? List.of() : orNothing(query(query, false)));
        worstFirst.sort(
                Comparator.<BindingSet>comparingInt(row -> languages.lastIndexOf(((Literal) row.getValue("label"))
                                .getLanguage()
                                .orElse("")
                                .replaceFirst("-.*", "")))
                        .thenComparingInt(row ->
                                -LABEL_PROPERTIES.indexOf(row.getValue("p").stringValue())));
        Map<Value, String> labels = new HashMap<>();
        worstFirst.forEach(
                row -> labels.put(row.getValue("term"), row.getValue("label").stringValue()));
        return labels;
    }

    /** The edges that hold and are not stated. One that a {@code CONSTRUCT} has made up is not among them. */
    Set<Edge> inferred(Collection<Edge> edges) {
        List<Edge> triples =
                edges.stream().filter(edge -> edge.predicate() != null).toList();
        List<Edge> open =
                new ArrayList<>(triples.stream().filter(DataFacts::isWritable).toList());
        triples.stream()
                .filter(Predicate.not(DataFacts::isWritable))
                .limit(MOST_EDGES_WITH_BLANK_NODES)
                .forEach(open::add);
        try {
            open.removeAll(holding(open, false));
            return holding(open, true);
        } catch (QueryEvaluationException e) {
            return without(e, Set.of());
        }
    }

    private Set<Edge> holding(List<Edge> edges, boolean includeInferred) {
        Set<Edge> holding = new HashSet<>();
        StringBuilder table = new StringBuilder();
        for (Edge edge : edges) {
            if (isWritable(edge)) {
                table.append(edge.terms().map(DataFacts::write).collect(Collectors.joining(" ", "(", ")\n")));
            } else if (!edge.bindIn(query(TRIPLES.formatted(""), includeInferred))
                    .send()
                    .rows()
                    .isEmpty()) {
                holding.add(edge);
            }
        }
        if (!table.isEmpty()) {
            query(TRIPLES.formatted("VALUES (?subject ?predicate ?object) {" + table + "}"), includeInferred)
                    .send()
                    .rows()
                    .forEach(row -> Edge.in(row, Rows.TRIPLE).ifPresent(holding::add));
        }
        return holding;
    }

    private RepositoryClient.Request query(String text, boolean includeInferred) {
        return client.query(text, includeInferred, MOST_ROWS).within(SECONDS);
    }

    private static List<BindingSet> orNothing(RepositoryClient.Request request) {
        try {
            return request.send().rows();
        } catch (QueryEvaluationException e) {
            return without(e, List.of());
        }
    }

    /** A plain picture is better than none. */
    private static <T> T without(RuntimeException failure, T nothing) {
        LoggerFactory.getLogger(DataFacts.class).warn("A picture lacks its labels or its dashes", failure);
        return nothing;
    }

    private static boolean isWritable(Edge edge) {
        return edge.terms().allMatch(DataFacts::isWritable);
    }

    /** SPARQL decodes an escape of a code point even after another backslash, so such a text is bound instead. */
    private static boolean isWritable(Value term) {
        if (term instanceof Literal literal) {
            return literal.getLabel().indexOf('\\') < 0
                    && literal.getLanguage().orElse("en").matches("[a-zA-Z]+(-[a-zA-Z0-9]+)*")
                    && isWritable(literal.getDatatype());
        }
        return term instanceof IRI && WRITABLE_IRI.matcher(term.stringValue()).matches();
    }

    private static String write(Value term) {
        if (term instanceof Literal literal) {
            String label = literal.getLabel()
                    .replace("\"", "\\\"")
                    .replace("\n", "\\n")
                    .replace("\r", "\\r");
            return '"'
                    + label
                    + '"'
                    + literal.getLanguage().map(tag -> "@" + tag).orElseGet(() -> "^^" + write(literal.getDatatype()));
        }
        return "<" + term + ">";
    }
}
