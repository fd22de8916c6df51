package io.github.rdf4jepp.internal.endpoint;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.translation.SparqlText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.datatypes.XMLDatatypeUtil;
import org.eclipse.rdf4j.model.vocabulary.XSD;
import org.jspecify.annotations.Nullable;

/**
 * The query for a batch of look-ups. Each row has the index of its look-up in {@code ?i}. A string is also asked for with
 * its datatype, which stores of RDF 1.0 hold apart; those rows have the index plus the size of the batch.
 */
final class LookUpQuery {
    private static final String COLUMNS = "?i ?s ?p ?o ?g";

    private final Terms terms;
    private final List<String> blocks = new ArrayList<>();

    private record Shape(FetchedLinks table, LookUp.Question kind) {}

    LookUpQuery(List<LookUp> batch, Terms terms) {
        this.terms = terms;
        Map<Shape, StringBuilder> values = new LinkedHashMap<>();
        for (int index = 0; index < batch.size(); index++) {
            LookUp lookUp = batch.get(index);
            String label = "\"" + index + "\"";
            if (!lookUp.hasTerm()) {
                blocks.add(whole(lookUp, label));
            } else if (!standsAlone(terms.value(lookUp.argument()))) {
                Value term = terms.value(lookUp.argument());
                StringBuilder rows =
                        values.computeIfAbsent(new Shape(lookUp.table(), lookUp.kind()), shape -> new StringBuilder());
                rows.append("(" + label + " " + SparqlText.of(term) + ") ");
                if (term instanceof Literal literal && literal.getDatatype().equals(XSD.STRING)) {
                    rows.append("(\"" + (index + batch.size()) + "\" " + SparqlText.of(term) + "^^"
                            + SparqlText.of(XSD.STRING) + ") ");
                }
            } else {
                Value term = terms.value(lookUp.argument());
                blocks.add("{ VALUES ?i { " + label + " } "
                        + pattern(lookUp.table(), lookUp.kind(), termOr(term, key())) + filter(key(), term) + " }");
            }
        }
        values.forEach((shape, rows) -> {
            String key = key();
            blocks.add("{ VALUES (?i " + key + ") { " + rows + "} " + pattern(shape.table, shape.kind, key) + " }");
        });
    }

    /**
     * Whether a term needs a block of its own. Virtuoso matches no tagged literal from a table of several rows, and fails
     * on a table that has a duration.
     */
    static boolean standsAlone(Value term) {
        return !SparqlText.canWrite(term)
                || (term instanceof Literal literal
                        && (literal.getLanguage().isPresent()
                                || XMLDatatypeUtil.isDurationDatatype(literal.getDatatype())));
    }

    String text() {
        return "SELECT " + COLUMNS + " {\n" + String.join("\nUNION ", blocks) + "\n}";
    }

    /** Some rows of the ordered answer. Virtuoso sorts no more than 10,000 rows for a query that has a limit itself. */
    String page(long offset, int rows, boolean forVirtuoso) {
        String ordered = text() + " ORDER BY " + COLUMNS;
        return (forVirtuoso ? "SELECT " + COLUMNS + " { { " + ordered + " } }" : ordered) + " LIMIT " + rows
                + " OFFSET " + offset;
    }

    /** Each block has its own, because RDF4J carries a lone value into the blocks that follow. */
    private String key() {
        return "?k" + blocks.size();
    }

    private String whole(LookUp lookUp, String label) {
        FetchedLinks table = lookUp.table();
        boolean scans = lookUp.kind() != LookUp.Question.PREDICATES;
        String columns = (scans ? " ?s ?o" : "")
                + (table.predicate == Graph.ANY ? " ?p" : "")
                + (table.area.equals(Area.ALL_NAMED) ? " ?g" : "");
        return "{ SELECT " + (scans ? "" : "DISTINCT ") + "(" + label + " AS ?i)" + columns + " { "
                + pattern(table, lookUp.kind(), "")
                + (lookUp.kind() == LookUp.Question.BLANK_OBJECTS ? " FILTER(isBlank(?o))" : "") + " }"
                + (lookUp.isLimited() ? " LIMIT " + lookUp.argument() : "")
                + " }";
    }

    private String pattern(FetchedLinks table, LookUp.Question kind, String key) {
        Value predicate = terms.valueOrNull(table.predicate);
        Value graph = table.area.graph();
        String triple = (kind == LookUp.Question.SUBJECT ? key : "?s") + " " + termOr(predicate, "?p") + " "
                + (kind == LookUp.Question.OBJECT ? key : "?o");
        return (table.area.named() ? "GRAPH " + termOr(graph, "?g") + " { " + triple + " }" : triple)
                + filter("?p", predicate)
                + filter("?g", graph);
    }

    private static String termOr(@Nullable Value term, String variable) {
        return term != null && SparqlText.canWrite(term) ? SparqlText.of(term) : variable;
    }

    /** A term that SPARQL cannot write is found by its text, slowly. */
    private static String filter(String variable, @Nullable Value term) {
        if (term == null || SparqlText.canWrite(term)) {
            return "";
        }
        String kind = "isIRI(" + variable + ")";
        if (term instanceof Literal literal) {
            kind = literal.getLanguage()
                    .map(tag -> "LANG(" + variable + ") = " + SparqlText.quoted(tag))
                    .orElseGet(() -> "STR(DATATYPE(" + variable + ")) = "
                            + SparqlText.quoted(literal.getDatatype().stringValue()));
        }
        return " FILTER(" + kind + " && STR(" + variable + ") = " + SparqlText.quoted(term.stringValue()) + ")";
    }
}
