package io.github.rdf4jepp.internal.answers;

import java.util.List;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.QueryEvaluationException;

/** The IRIs of a repository that the editor completes. */
public record Completions(List<String> properties, List<String> classes) {
    private static final int MOST_TERMS = 10_000;
    private static final int SECONDS = 3;
    private static final String PREFIXES =
            "PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX owl: <http://www.w3.org/2002/07/owl#> ";

    private static final String PROPERTIES_OF_SCHEMA = "{ ?t rdfs:subPropertyOf [] } UNION { [] rdfs:subPropertyOf ?t }"
            + " UNION { ?t rdfs:domain [] } UNION { ?t rdfs:range [] } UNION { ?t owl:inverseOf [] }"
            + " UNION { [] owl:inverseOf ?t } UNION { ?t a owl:ObjectProperty } UNION { ?t a owl:DatatypeProperty }";
    private static final String CLASSES_OF_SCHEMA = "{ ?t rdfs:subClassOf [] } UNION { [] rdfs:subClassOf ?t }"
            + " UNION { [] rdfs:domain ?t } UNION { [] rdfs:range ?t } UNION { ?t a rdfs:Class } UNION { ?t a owl:Class }";

    static Completions of(RepositoryClient client) {
        return new Completions(
                terms(client, "?s ?t ?o", PROPERTIES_OF_SCHEMA), terms(client, "?s a ?t", CLASSES_OF_SCHEMA));
    }

    /** Those in use come first. A store that is too large to scan in time gives a sample. */
    private static List<String> terms(RepositoryClient client, String inUse, String inSchema) {
        try {
            return select(client, "{ " + inUse + " } UNION " + inSchema);
        } catch (QueryEvaluationException e) {
            return select(client, "{ SELECT ?t { " + inUse + " } LIMIT " + MOST_TERMS + " } UNION " + inSchema);
        }
    }

    private static List<String> select(RepositoryClient client, String pattern) {
        return client
                .query(PREFIXES + "SELECT DISTINCT ?t { " + pattern + " }", false, MOST_TERMS)
                .within(SECONDS)
                .send()
                .rows()
                .stream()
                .map(row -> row.getValue("t"))
                .filter(Value::isIRI)
                .map(Value::stringValue)
                .toList();
    }
}
