package io.github.rdf4jepp.internal.evaluation;

import io.github.rdf4jepp.internal.algebra.Services;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.execution.ActiveGraphs;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.proof.Derivation;
import io.github.rdf4jepp.internal.reasoning.proof.Fact;
import io.github.rdf4jepp.internal.reasoning.ruleset.Evidence;
import io.github.rdf4jepp.internal.reasoning.ruleset.OwlVocabulary;
import io.github.rdf4jepp.internal.reasoning.ruleset.RuleSets;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.eclipse.rdf4j.query.impl.MapBindingSet;
import org.jspecify.annotations.Nullable;

/** Answers {@code SERVICE <urn:rdf4j-epp:why>} and {@code SERVICE <urn:rdf4j-epp:reasoning>}, before the query runs. */
public final class ReasoningServices {
    /** The proof of a triple. A colon and a rule set may follow. */
    public static final String WHY = "urn:rdf4j-epp:why";

    /** What is known of the rule set, by the two predicates below. */
    public static final String REASONING = "urn:rdf4j-epp:reasoning";

    /** From a term of OWL to the number of its triples that the rule set ignores. */
    public static final String IGNORED = "urn:rdf4j-epp:ignored";

    /** To the name of the rule set. */
    public static final String RULES = "urn:rdf4j-epp:rules";

    private final BindingSet bindings;
    private final @Nullable Rules rules;
    private final Source source;

    /** Runs a question on the stored triples. It may do so several times, and the last answer counts. */
    public interface Source {
        /** The answer, from the given contexts; none means all. */
        List<BindingSet> read(List<@Nullable Resource> contexts, Function<Evidence, List<BindingSet>> question);
    }

    private ReasoningServices(BindingSet bindings, @Nullable Rules rules, Source source) {
        this.bindings = bindings;
        this.rules = rules;
        this.source = source;
    }

    /** Whether the query uses one of the services. */
    public static boolean areIn(TupleExpr query) {
        return !find(query).isEmpty();
    }

    /** A copy of the query with each service's rows in its place. Without rules, reasoning is off. */
    public static TupleExpr answer(
            TupleExpr query, @Nullable Dataset dataset, BindingSet bindings, @Nullable Rules rules, Source source) {
        TupleExpr copy = query instanceof QueryRoot ? query.clone() : new QueryRoot(query.clone());
        ReasoningServices services = new ReasoningServices(bindings, rules, source);
        for (Service service : find(copy)) {
            Trees.replace(service, services.table(service, dataset));
        }
        return copy;
    }

    private static List<Service> find(TupleExpr query) {
        List<Service> found = Trees.find(query, Service.class);
        found.removeIf(service -> {
            String name = nameOf(service);
            return !(name.equals(REASONING) || name.equals(WHY) || name.startsWith(WHY + ":"))
                    || Services.around(service) != null;
        });
        return found;
    }

    private static String nameOf(Service service) {
        return service.getServiceRef().getValue() instanceof IRI iri ? iri.stringValue() : "";
    }

    private BindingSetAssignment table(Service service, @Nullable Dataset dataset) {
        String name = nameOf(service);
        if (!(service.getServiceExpr() instanceof StatementPattern triple)) {
            throw refusal(name, "takes one triple, and nothing else");
        }
        List<@Nullable Resource> contexts = ActiveGraphs.defaultContexts(dataset);
        BindingSetAssignment table = new BindingSetAssignment();
        Set<String> columns = new LinkedHashSet<>();
        Function<Evidence, List<BindingSet>> question =
                name.equals(REASONING) ? aboutRules(triple, columns) : aboutTriple(name, triple, columns);
        table.setBindingNames(columns);
        table.setBindingSets(contexts == null ? List.of() : source.read(contexts, question));
        return table;
    }

    private Function<Evidence, List<BindingSet>> aboutTriple(
            String name, StatementPattern triple, Set<String> columns) {
        Rules chosen;
        try {
            chosen = name.equals(WHY) ? rules : Settings.RULES.parse(name.substring(WHY.length() + 1));
        } catch (IllegalArgumentException e) {
            throw new QueryEvaluationException("SERVICE <" + name + "> names no rule set: " + e.getMessage(), e);
        }
        List<Value> values = new ArrayList<>();
        for (Var term : List.of(triple.getSubjectVar(), triple.getPredicateVar(), triple.getObjectVar())) {
            Value value = valueOf(term);
            if (value == null) {
                throw refusal(
                        name,
                        "explains one triple, so it cannot take the variable ?" + term.getName()
                                + ". Write a term there, or give the variable a value with setBinding");
            }
            values.add(value);
        }
        columns.addAll(ProofRows.COLUMNS);
        return evidence -> {
            Terms terms = evidence.stored().terms();
            Fact fact = new Fact(terms.id(values.get(0)), terms.id(values.get(1)), terms.id(values.get(2)), false);
            Derivation proof =
                    values.get(0).isResource() && values.get(1).isIRI() ? RuleSets.prove(fact, chosen, evidence) : null;
            return proof == null ? List.of() : ProofRows.of(proof, terms, evidence.guard());
        };
    }

    private Function<Evidence, List<BindingSet>> aboutRules(StatementPattern triple, Set<String> columns) {
        String predicate = valueOf(triple.getPredicateVar()) instanceof IRI iri ? iri.stringValue() : "";
        if (!predicate.equals(IGNORED) && !predicate.equals(RULES)) {
            throw refusal(REASONING, "knows only the predicates <" + IGNORED + "> and <" + RULES + ">");
        }
        List<Var> ends = List.of(triple.getSubjectVar(), triple.getObjectVar());
        ends.stream().filter(end -> !end.hasValue()).forEach(end -> columns.add(end.getName()));
        Rules current = rules;
        return evidence -> {
            List<BindingSet> rows = new ArrayList<>();
            if (current != null && predicate.equals(RULES)) {
                addMatch(ends, List.of(Values.iri(REASONING), Values.literal(current.toString())), rows);
            } else if (current != null) {
                OwlVocabulary.ignored(current, evidence)
                        .forEach((term, count) ->
                                addMatch(ends, List.of(term, Values.literal(BigInteger.valueOf(count))), rows));
            }
            return rows;
        };
    }

    private void addMatch(List<Var> ends, List<Value> values, List<BindingSet> rows) {
        MapBindingSet row = new MapBindingSet();
        for (int i = 0; i < ends.size(); i++) {
            Var end = ends.get(i);
            if (!values.get(i).equals(Objects.requireNonNullElse(valueOf(end), values.get(i)))) {
                return;
            } else if (!end.hasValue()) {
                row.addBinding(end.getName(), values.get(i));
            }
        }
        rows.add(row);
    }

    private @Nullable Value valueOf(Var term) {
        return term.hasValue() ? term.getValue() : bindings.getValue(term.getName());
    }

    private static QueryEvaluationException refusal(String name, String clause) {
        return new QueryEvaluationException("SERVICE <" + name + "> " + clause);
    }
}
