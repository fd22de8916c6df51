package io.github.rdf4jepp.internal.sail;

import io.github.rdf4jepp.internal.reasoning.rule.RuleFile;
import io.github.rdf4jepp.internal.reasoning.rule.ValueRule;
import io.github.rdf4jepp.settings.Rules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.util.Statements;

/**
 * What follows from one statement under ρdf. Each of its rules has one premise besides the schema, so no other data
 * matters.
 */
final class Consequences {
    private final List<ValueRule> rules = ValueRule.allOf(RuleFile.named(Rules.RHO_DF.toString()));
    private final BiFunction<Resource, IRI, List<Value>> schema;
    private final Map<List<Value>, List<Value>> known = new HashMap<>();

    /** {@code schema} gives the objects of a subject and predicate in the schema's closure, which must not change. */
    Consequences(BiFunction<Resource, IRI, List<Value>> schema) {
        this.schema = schema;
    }

    /** Whether a rule reads the predicate in the schema. */
    boolean isSchema(IRI predicate) {
        return rules.stream().anyMatch(rule -> rule.readsInSchema(predicate));
    }

    /** The statement and all that follows from it. */
    List<Statement> of(Statement stated) {
        List<List<Value>> facts = new ArrayList<>();
        facts.add(List.of(stated.getSubject(), stated.getPredicate(), stated.getObject()));
        Set<List<Value>> seen = new HashSet<>(facts);
        for (int i = 0; i < facts.size(); i++) {
            for (ValueRule rule : rules) {
                rule.apply(facts.get(i), this::objects).stream()
                        .filter(seen::add)
                        .forEach(facts::add);
            }
        }
        return facts.stream()
                .filter(fact -> fact.get(1).isIRI())
                .map(fact -> Statements.statement(
                        (Resource) fact.get(0), (IRI) fact.get(1), fact.get(2), stated.getContext()))
                .toList();
    }

    private List<Value> objects(Resource subject, IRI property) {
        return known.computeIfAbsent(List.of(subject, property), absent -> schema.apply(subject, property));
    }
}
