package io.github.rdf4jepp.internal.reasoning.backward;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.reasoning.rule.Atom;
import io.github.rdf4jepp.internal.reasoning.rule.Layers;
import io.github.rdf4jepp.internal.reasoning.rule.Program;
import io.github.rdf4jepp.internal.reasoning.rule.Rule;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;

/** Finds at least each subject of a relation, by following its rules back to stored triples and constants. */
final class Origins {
    private final IdSet terms;
    private final Guard guard;
    private final Set<Place> seen = new HashSet<>();
    private final Deque<Place> pending = new ArrayDeque<>();

    private record Place(Tabling closure, long key, Position position) {}

    private Origins(Guard guard) {
        this.guard = guard;
        this.terms = new IdSet(guard);
    }

    static int[] of(Tabling closure, long key, Guard guard) {
        Origins origins = new Origins(guard);
        origins.add(new Place(closure, key, Position.SUBJECT));
        while (!origins.pending.isEmpty()) {
            origins.read(origins.pending.removeFirst());
        }
        origins.terms.release();
        return origins.terms.toArray();
    }

    private void add(Place place) {
        if (seen.add(place)) {
            pending.add(place);
        }
    }

    private void read(Place place) {
        Program program = place.closure.rewriting.program;
        int predicate = Layers.predicateOf(place.key);
        if (Layers.layerOf(place.key) == Layers.STATED || program.holdsStored(place.key)) {
            place.closure
                    .stored
                    .links(predicate)
                    .sample(Graph.ANY, Graph.ANY, place.position)
                    .forEach(triple -> {
                        guard.tick();
                        terms.add(triple.at(place.position));
                    });
        }
        for (Rule rule : program.rulesGiving(place.key)) {
            guard.tick();
            int term = rule.head.end(place.position == Position.SUBJECT);
            if (Rule.isVariable(term)) {
                follow(rule, term, place.closure);
            } else {
                terms.add(term);
            }
        }
    }

    private void follow(Rule rule, int variable, Tabling closure) {
        Atom atom = rule.atoms().stream()
                .filter(premise -> premise.terms().contains(variable))
                .findFirst()
                .orElseThrow();
        int predicate = Rule.isVariable(atom.predicate()) ? Graph.ANY : atom.predicate();
        add(new Place(
                atom.inSchema() ? closure.schema() : closure,
                atom.layer() == Layers.STATED
                        ? Layers.key(Layers.STATED, predicate)
                        : closure.rewriting.program.keyOf(atom.layer(), predicate),
                Position.values()[atom.terms().indexOf(variable)]));
    }
}
