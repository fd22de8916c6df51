package io.github.rdf4jepp.reasoning;

import io.github.rdf4jepp.internal.evaluation.ReasoningServices;
import io.github.rdf4jepp.internal.reasoning.ruleset.OwlVocabulary;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryInterruptedException;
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
    private static final String PROOF_COLUMNS = "?step ?parent ?rule ?subject ?predicate ?object ?graph";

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

    /** The rule sets under which the triple holds. It leaves {@code owl-rl} out where that fails, as over an endpoint. */
    public static List<Rules> rulesThatGive(
            RepositoryConnection connection, Resource subject, IRI predicate, Value object) {
        List<Rules> giving = new ArrayList<>();
        for (Rules rules : Rules.values()) {
            try {
                why(connection, subject, predicate, object, rules).ifPresent(proof -> giving.add(rules));
            } catch (QueryEvaluationException e) {
                if (rules != Rules.OWL_RL || e instanceof QueryInterruptedException) {
                    throw e;
                }
            }
        }
        return List.copyOf(giving);
    }

    /** The contradictions that {@code owl-rl} finds, whatever the repository's rule set is; at most 1,000. */
    public static List<Contradiction> contradictions(RepositoryConnection connection) {
        String text = "SELECT ?number " + PROOF_COLUMNS + " { SERVICE <" + ReasoningServices.CHECK + ":" + Rules.OWL_RL
                + "> { ?number <" + ReasoningServices.BREAKS + "> ?broken } }";
        Map<Value, List<BindingSet>> byNumber = QueryResults.asList(
                        prepare(connection, text).evaluate())
                .stream()
                .collect(Collectors.groupingBy(row -> row.getValue("number"), LinkedHashMap::new, Collectors.toList()));
        return byNumber.values().stream()
                .map(rows -> new Contradiction(
                        rows.get(0).getValue("rule").stringValue(),
                        List.copyOf(Proof.rootsOf(rows.subList(1, rows.size())))))
                .toList();
    }

    /** The SHACL rules that cannot be applied; none unless the setting {@code shaclRules} is on. */
    public static List<SkippedRule> skippedRules(RepositoryConnection connection) {
        return describe(connection, ReasoningServices.SKIPPED).stream()
                .map(row -> new SkippedRule(
                        (Resource) row.getValue("term"), row.getValue("value").stringValue()))
                .toList();
    }

    /** The kinds of axiom in the data that the repository's settings ignore, the most frequent first. */
    public static List<IgnoredAxiom> ignoredAxioms(RepositoryConnection connection) {
        return describe(connection, ReasoningServices.IGNORED).stream()
                .map(row -> {
                    IRI term = (IRI) row.getValue("term");
                    long count = ((Literal) row.getValue("value")).longValue();
                    return new IgnoredAxiom(term, count, OwlVocabulary.isApplied(term, Rules.OWL));
                })
                .sorted(Comparator.comparingLong(IgnoredAxiom::count).reversed())
                .toList();
    }

    private static Optional<Proof> prove(
            RepositoryConnection connection, String service, Resource subject, IRI predicate, Value object) {
        TupleQuery query =
                prepare(connection, "SELECT " + PROOF_COLUMNS + " { SERVICE <" + service + "> { ?s ?p ?o } }");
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
