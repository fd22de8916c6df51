package io.github.rdf4jepp.reasoning;

import io.github.rdf4jepp.internal.evaluation.ReasoningServices;
import io.github.rdf4jepp.internal.reasoning.ruleset.OwlVocabulary;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.repository.RepositoryConnection;

/**
 * Questions about a repository's reasoning. Each is a SPARQL query, so the repository may be embedded or on a Server.
 *
 * <pre>{@code
 * Reasoning.why(connection, rex, RDF.TYPE, animal).ifPresent(System.out::println);
 * }</pre>
 *
 * <p>A repository that does not have this SAIL throws a {@link org.eclipse.rdf4j.query.QueryEvaluationException}.
 */
public final class Reasoning {
    private Reasoning() {}

    /** The repository's rule set, or nothing if its reasoning is off. */
    public static Optional<Rules> rules(RepositoryConnection connection) {
        return describe(connection, ReasoningServices.RULES).stream()
                .findFirst()
                .map(row -> Settings.RULES.parse(row.getValue("value").stringValue()));
    }

    /** One small proof of the triple under the repository's rule set, or nothing if it does not hold. */
    public static Optional<Proof> why(RepositoryConnection connection, Resource subject, IRI predicate, Value object) {
        return prove(connection, ReasoningServices.WHY, subject, predicate, object);
    }

    /** One small proof of the triple under the given rule set, whatever the repository's settings are. */
    public static Optional<Proof> why(
            RepositoryConnection connection, Resource subject, IRI predicate, Value object, Rules rules) {
        return prove(connection, ReasoningServices.WHY + ":" + rules, subject, predicate, object);
    }

    /** The rule sets under which the triple holds. */
    public static List<Rules> rulesThatGive(
            RepositoryConnection connection, Resource subject, IRI predicate, Value object) {
        return Stream.of(Rules.values())
                .filter(rules ->
                        why(connection, subject, predicate, object, rules).isPresent())
                .toList();
    }

    /** The kinds of OWL axiom in the data that the repository's rule set ignores, the most frequent first. */
    public static List<IgnoredAxiom> ignoredAxioms(RepositoryConnection connection) {
        return describe(connection, ReasoningServices.IGNORED).stream()
                .map(row -> {
                    IRI term = (IRI) row.getValue("term");
                    long count = ((Literal) row.getValue("value")).longValue();
                    return new IgnoredAxiom(term, count, OwlVocabulary.isApplied(term));
                })
                .sorted(Comparator.comparingLong(IgnoredAxiom::count).reversed())
                .toList();
    }

    private static Optional<Proof> prove(
            RepositoryConnection connection, String service, Resource subject, IRI predicate, Value object) {
        TupleQuery query = prepare(
                connection,
                "SELECT ?step ?parent ?rule ?subject ?predicate ?object ?graph { SERVICE <" + service
                        + "> { ?s ?p ?o } }");
        query.setBinding("s", Objects.requireNonNull(subject));
        query.setBinding("p", Objects.requireNonNull(predicate));
        query.setBinding("o", Objects.requireNonNull(object));
        return Proof.of(QueryResults.asList(query.evaluate()));
    }

    private static List<BindingSet> describe(RepositoryConnection connection, String predicate) {
        String text = "SELECT * { SERVICE <" + ReasoningServices.REASONING + "> { ?term <" + predicate + "> ?value } }";
        return QueryResults.asList(prepare(connection, text).evaluate());
    }

    private static TupleQuery prepare(RepositoryConnection connection, String text) {
        TupleQuery query = connection.prepareTupleQuery(text);
        query.setIncludeInferred(true);
        return query;
    }
}
