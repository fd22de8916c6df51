package io.github.rdf4jepp.internal.evaluation;

import io.github.rdf4jepp.internal.algebra.Services;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.execution.ActiveGraphs;
import io.github.rdf4jepp.internal.reasoning.Evidence;
import io.github.rdf4jepp.internal.reasoning.proof.Derivation;
import io.github.rdf4jepp.internal.reasoning.ruleset.Inquiry;
import io.github.rdf4jepp.settings.Rules;
import io.github.rdf4jepp.settings.Settings;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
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

/** Answers the services that tell of reasoning, such as {@code SERVICE <urn:rdf4j-epp:why>}, before the query runs. */
public final class ReasoningServices {
    /** The proof of a triple. A colon and a rule set may follow. */
    public static final String WHY = "urn:rdf4j-epp:why";

    /** The contradictions, with their proofs. A colon and a rule set may follow. */
    public static final String CHECK = "urn:rdf4j-epp:check";

    /** In that service, from the number of a contradiction to the name of the rule that it breaks. */
    public static final String BREAKS = "urn:rdf4j-epp:breaks";

    /** What is known of the rule set, by the predicates below. */
    public static final String REASONING = "urn:rdf4j-epp:reasoning";

    /** From a term of OWL to the number of its triples that the rule set ignores. */
    public static final String IGNORED = "urn:rdf4j-epp:ignored";

    /** From a shape to the reason why one of its rules is skipped. */
    public static final String SKIPPED = "urn:rdf4j-epp:skipped";

    /** To the name of the rule set. */
    public static final String RULES = "urn:rdf4j-epp:rules";

    private final BindingSet bindings;
    private final @Nullable Rules rules;
    private final Source source;

    /** Runs a question on the stored triples. It may do so several times, and the last answer counts. */
    public interface Source {
        /** The answer, from the given contexts; none means all. */
        List<BindingSet> read(List<@Nullable Resource> contexts, Function<Inquiry, List<BindingSet>> question);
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
            return !(name.equals(REASONING) || isOf(WHY, name) || isOf(CHECK, name))
                    || Services.around(service) != null;
        });
        return found;
    }

    private static boolean isOf(String service, String name) {
        return name.equals(service) || name.startsWith(service + ":");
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
        Function<Inquiry, List<BindingSet>> question = name.equals(REASONING)
                ? aboutRules(triple, columns)
                : isOf(WHY, name) ? aboutTriple(name, triple, columns) : aboutContradictions(name, triple, columns);
        table.setBindingNames(columns);
        table.setBindingSets(contexts == null ? List.of() : source.read(contexts, question));
        return table;
    }

    private Function<Inquiry, List<BindingSet>> aboutTriple(String name, StatementPattern triple, Set<String> columns) {
        Rules chosen = rulesOf(WHY, name);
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
        return inquiry -> {
            Derivation proof =
                    values.get(0).isResource() && values.get(1).isIRI() ? inquiry.prove(values, chosen) : null;
            return proof == null ? List.of() : List.copyOf(rowsOf(proof, inquiry));
        };
    }

    private Function<Inquiry, List<BindingSet>> aboutContradictions(
            String name, StatementPattern triple, Set<String> columns) {
        Rules chosen = rulesOf(CHECK, name);
        if (!predicateOf(triple).equals(BREAKS)) {
            throw refusal(name, "knows only the predicate <" + BREAKS + ">");
        }
        List<Var> ends = endsOf(triple, columns);
        columns.addAll(ProofRows.COLUMNS);
        return inquiry -> {
            List<BindingSet> rows = new ArrayList<>();
            int number = 0;
            for (Derivation contradiction : inquiry.contradictions(chosen)) {
                List<Value> values = List.of(ProofRows.integer(++number), Values.literal(contradiction.rule));
                rowsOf(contradiction, inquiry).forEach(row -> addMatch(ends, values, row, rows));
            }
            return rows;
        };
    }

    private Function<Inquiry, List<BindingSet>> aboutRules(StatementPattern triple, Set<String> columns) {
        String predicate = predicateOf(triple);
        if (!Set.of(IGNORED, SKIPPED, RULES).contains(predicate)) {
            throw refusal(
                    REASONING, "knows only the predicates <" + IGNORED + ">, <" + SKIPPED + "> and <" + RULES + ">");
        }
        List<Var> ends = endsOf(triple, columns);
        Rules current = rules;
        return inquiry -> {
            List<BindingSet> rows = new ArrayList<>();
            BiConsumer<Value, Value> add =
                    (subject, object) -> addMatch(ends, List.of(subject, object), new MapBindingSet(), rows);
            if (current != null && predicate.equals(RULES)) {
                add.accept(Values.iri(REASONING), Values.literal(current.toString()));
            } else if (current != null && predicate.equals(SKIPPED)) {
                inquiry.skipped().forEach(rule -> add.accept(rule.shape(), Values.literal(rule.reason())));
            } else if (current != null) {
                inquiry.ignored().forEach((term, count) -> add.accept(term, ProofRows.integer(count)));
            }
            return rows;
        };
    }

    private @Nullable Rules rulesOf(String service, String name) {
        try {
            return name.equals(service) ? rules : Settings.RULES.parse(name.substring(service.length() + 1));
        } catch (IllegalArgumentException e) {
            throw new QueryEvaluationException("SERVICE <" + name + "> names no rule set: " + e.getMessage(), e);
        }
    }

    private static List<MapBindingSet> rowsOf(Derivation proof, Inquiry inquiry) {
        Evidence evidence = inquiry.evidence();
        return ProofRows.of(proof, evidence.stored().terms(), evidence.guard());
    }

    private String predicateOf(StatementPattern triple) {
        return valueOf(triple.getPredicateVar()) instanceof IRI iri ? iri.stringValue() : "";
    }

    private static List<Var> endsOf(StatementPattern triple, Set<String> columns) {
        List<Var> ends = List.of(triple.getSubjectVar(), triple.getObjectVar());
        ends.stream().filter(end -> !end.hasValue()).forEach(end -> columns.add(end.getName()));
        return ends;
    }

    private void addMatch(List<Var> ends, List<Value> values, MapBindingSet row, List<BindingSet> rows) {
        for (int i = 0; i < ends.size(); i++) {
            Var end = ends.get(i);
            if (!values.get(i).equals(Objects.requireNonNullElse(valueOf(end), values.get(i)))) {
                return;
            } else if (!end.hasValue()) {
                row.setBinding(end.getName(), values.get(i));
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
