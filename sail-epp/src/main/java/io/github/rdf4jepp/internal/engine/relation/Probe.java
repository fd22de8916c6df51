package io.github.rdf4jepp.internal.engine.relation;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.IdSet;
import org.jspecify.annotations.Nullable;

/** Answers for single pairs from one evaluation, for as long as they have the same start. */
final class Probe {
    private final Relation relation;
    private final IdSet seen;
    private int start = Graph.ANY;
    private Ends remaining = Ends.none();
    private @Nullable Counts counts;

    Probe(Relation relation) {
        this.relation = relation;
        this.seen = new IdSet(relation.guard);
    }

    long count(int from, int end) {
        if (from != start) {
            restart(from);
        }
        if (counts != null) {
            return counts.countOf(end);
        }
        boolean found = seen.contains(end);
        while (!found && remaining.next()) {
            seen.add(remaining.end);
            found = remaining.end == end;
        }
        return found ? 1 : 0;
    }

    private void restart(int from) {
        start = from;
        if (relation.isSet()) {
            remaining.close();
            seen.clear();
            remaining = relation.from(from);
        } else {
            if (counts != null) {
                counts.release();
            }
            counts = Counts.of(relation, from, relation.guard);
        }
    }
}
