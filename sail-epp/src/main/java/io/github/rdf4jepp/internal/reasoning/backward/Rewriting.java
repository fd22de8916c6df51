package io.github.rdf4jepp.internal.reasoning.backward;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.PredicateSet;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.PropertyMemo;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.Premise;
import io.github.rdf4jepp.internal.reasoning.rule.Program;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.rdf4j.model.IRI;
import org.jspecify.annotations.Nullable;

/** A program as backward chaining reads it. Each part is worked out when it is first needed. Any thread may use it. */
public final class Rewriting {
    public final Program program;

    private final PropertyMemo<StoredUnion> unions = new PropertyMemo<>(StoredUnion::bytes);
    private final Map<Question, Openings> openings = new ConcurrentHashMap<>();
    private final Map<Long, Boolean> standingAlone = new ConcurrentHashMap<>();
    private final Map<Boolean, EndFilter<Integer>> predicates = new ConcurrentHashMap<>();

    private record Question(long key, boolean forward, boolean continues) {}

    /** The rewriting of the program. */
    public Rewriting(Program program) {
        this.program = program;
    }

    /** The IRIs that rules give triples of. */
    public List<Integer> derivedPredicates(Terms terms) {
        return program.heads().stream()
                .filter(key -> Layers.layerOf(key) == Layers.WHOLE)
                .map(Layers::predicateOf)
                .filter(predicate -> terms.value(predicate).isIRI())
                .toList();
    }

    /** At least those of them that have the term as a subject, or else as an object. */
    public Collection<Integer> derivedPredicatesAt(int term, boolean asSubject, Graph stored, Guard guard) {
        Terms terms = stored.terms();
        return predicates
                .computeIfAbsent(asSubject, forward -> {
                    EndFilter<Integer> filter = new EndFilter<>();
                    derivedPredicates(terms)
                            .forEach(id -> filter.add(id, () -> union(Layers.key(Layers.WHOLE, id), terms), forward));
                    return filter;
                })
                .at(term, stored, guard);
    }

    /** The predicates whose stored triples together are the closure of this one, if it is that simple. */
    public @Nullable List<IRI> merged(int predicate, Terms terms) {
        StoredUnion union = union(Layers.key(Layers.WHOLE, predicate), terms);
        return union.isMerged()
                ? union.stored().stream()
                        .flatMap(part -> part.predicates().iris().stream())
                        .toList()
                : null;
    }

    /** The estimated memory. */
    public long bytes() {
        return program.bytes() + unions.bytes();
    }

    /** A key on the layer {@link Layers#STATED} stands for the stored triples. */
    StoredUnion union(long key, Terms terms) {
        return unions.get(key, () -> {
            if (Layers.layerOf(key) != Layers.STATED) {
                return StoredUnion.of(key, this, terms);
            }
            PredicateSet own = new PredicateSet(List.of(Layers.predicateOf(key)), terms);
            return new StoredUnion(List.of(new StoredUnion.Stored(own, StoredUnion.Turn.NONE)), List.of(), false);
        });
    }

    /** Whether one of the relation's rules reads it, or its conclusions lie in other graphs than their premises. */
    boolean standsAlone(long key) {
        return Layers.layerOf(key) == Layers.UNNAMED
                || standingAlone.computeIfAbsent(
                        key,
                        absent -> program.rulesGiving(key).stream()
                                .anyMatch(rule ->
                                        !rule.isCopy() && rule.atoms().stream().anyMatch(atom -> reads(atom, key))));
    }

    /**
     * The relation's rules that are no copies.
     *
     * @param continues whether those are wanted that only go on from the question's own answers, or else the others
     */
    Openings openings(long key, boolean forward, boolean continues, Terms terms) {
        Question question = new Question(key, forward, continues);
        Openings known = openings.get(question);
        if (known == null) {
            List<Rule> rules = program.rulesGiving(key).stream()
                    .filter(rule -> !rule.isCopy() && continues(rule, key, forward) == continues)
                    .toList();
            known = new Openings(rules, forward, this, terms);
            openings.put(question, known);
        }
        return known;
    }

    private boolean continues(Rule rule, long key, boolean forward) {
        int known = rule.head.end(forward);
        List<Premise> uses = rule.body().stream()
                .filter(premise -> premise.terms().contains(known))
                .toList();
        return Rule.isVariable(known)
                && rule.head.end(!forward) != known
                && uses.size() == 1
                && uses.get(0) instanceof Atom atom
                && reads(atom, key)
                && atom.end(!forward) != known;
    }

    private boolean reads(Atom atom, long key) {
        return !atom.inSchema()
                && atom.layer() != Layers.STATED
                && program.keyOf(atom.layer(), atom.predicate()) == key;
    }
}
