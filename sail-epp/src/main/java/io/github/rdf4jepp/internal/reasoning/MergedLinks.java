package io.github.rdf4jepp.internal.reasoning;

import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The closure of a property that has sub-properties: their triples and its own, each once in its graph. */
public final class MergedLinks implements Links {
    private final int predicate;
    private final Links union;
    private final Guard guard;

    /** The union's triples as those of the predicate. */
    public MergedLinks(int predicate, Links union, Guard guard) {
        this.predicate = predicate;
        this.union = union;
        this.guard = guard;
    }

    @Override
    public Triples match(int subject, int object) {
        Adjacency arrays = union.adjacency();
        if (arrays != null && arrays.hasEachPairOnce()) {
            return arrays.match(subject, object).filter(triple -> {
                triple.predicate = predicate;
                return true;
            });
        } else if (subject == Graph.ANY && object == Graph.ANY) {
            return Seen.bySubject(union.sample(subject, object, Position.SUBJECT), this, guard);
        }
        Position free = subject == Graph.ANY ? Position.SUBJECT : Position.OBJECT;
        return Seen.distinct(union.match(subject, object), free, predicate, guard);
    }

    @Override
    public List<Links> parts() {
        return union.parts();
    }

    @Override
    public @Nullable Links within(int context) {
        Links part = union.within(context);
        return part == null ? null : new MergedLinks(predicate, part, guard);
    }

    @Override
    public double estimate(int subject, int object) {
        return union.estimate(subject, object);
    }

    @Override
    public int termCount(Position position) {
        return union.termCount(position);
    }

    @Override
    public void prefetch(Position position, int[] terms, int from, int to) {
        union.prefetch(position, terms, from, to);
    }
}
