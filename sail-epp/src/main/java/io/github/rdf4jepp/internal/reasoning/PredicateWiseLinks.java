package io.github.rdf4jepp.internal.reasoning;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;

/** All triples of a closure: the stored ones of the predicates that gain none, and then each derived predicate's. */
public final class PredicateWiseLinks implements Links {
    private final Graph closure;
    private final Links stored;
    private final Schema schema;
    private final Derived derived;

    /** Narrows the derived predicates. */
    public interface Derived {
        /** At least those IRIs that have the term as a subject, or else as an object; all for {@link Graph#ANY}. */
        Collection<Integer> at(int term, boolean asSubject);
    }

    /** The triples of the closure, which the schema made. */
    public PredicateWiseLinks(Graph closure, Schema schema, Derived derived) {
        this.closure = closure;
        this.stored = closure.stated().links(Graph.ANY);
        this.schema = schema;
        this.derived = derived;
    }

    @Override
    public Triples match(int subject, int object) {
        boolean bySubject = subject != Graph.ANY;
        List<Supplier<Triples>> parts = List.of(
                () -> stored.match(subject, object).filter(triple -> !schema.derives(triple.predicate)),
                () -> Triples.chain(
                        List.copyOf(derived.at(bySubject ? subject : object, bySubject)),
                        predicate -> closure.links(predicate).match(subject, object)));
        return Triples.chain(parts, Supplier::get);
    }

    @Override
    public double estimate(int subject, int object) {
        return stored.estimate(subject, object) + 1;
    }

    @Override
    public void prefetch(Position position, int[] terms, int from, int to) {
        stored.prefetch(position, terms, from, to);
    }
}
