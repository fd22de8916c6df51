package io.github.rdf4jepp.internal.reasoning.rule;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;

/** A rule with one premise on the data and one on the schema, applied to single triples of terms that have no ids. */
public final class ValueRule {
    private final List<IRI> constants;
    private final Atom head;
    private final Atom ofData;
    private final Atom ofSchema;

    private ValueRule(Template template, List<IRI> constants) {
        this.constants = constants;
        this.head = template.heads().get(0);
        Map<Boolean, Atom> premises = template.items().stream()
                .map(item -> item instanceof Template.Specialized pattern
                        ? pattern.atom()
                        : (Atom) ((Template.Kept) item).premise())
                .collect(Collectors.toMap(Atom::inSchema, atom -> atom));
        this.ofData = Objects.requireNonNull(premises.get(false));
        this.ofSchema = Objects.requireNonNull(premises.get(true));
    }

    /** The rules of a file that has only such. */
    public static List<ValueRule> allOf(RuleFile file) {
        return file.templates.stream()
                .map(template -> new ValueRule(template, file.constants))
                .toList();
    }

    /** Whether its premise on the schema has the predicate. */
    public boolean readsInSchema(IRI predicate) {
        return constants.get(ofSchema.predicate()).equals(predicate);
    }

    /** What follows from the triple, given the objects that the schema has for a subject and a predicate. */
    public List<List<Value>> apply(List<Value> triple, BiFunction<Resource, IRI, List<Value>> schema) {
        List<Integer> pattern = ofData.terms();
        boolean matches = Rule.isVariable(ofData.predicate())
                || constants.get(ofData.predicate()).equals(triple.get(1));
        if (!matches || !(triple.get(pattern.indexOf(ofSchema.subject())) instanceof Resource subject)) {
            return List.of();
        }
        return schema.apply(subject, constants.get(ofSchema.predicate())).stream()
                .map(object -> head.terms().stream()
                        .<Value>map(term -> !Rule.isVariable(term)
                                ? constants.get(term)
                                : term == ofSchema.object() ? object : triple.get(pattern.indexOf(term)))
                        .toList())
                .filter(conclusion -> conclusion.get(0).isResource())
                .toList();
    }
}
