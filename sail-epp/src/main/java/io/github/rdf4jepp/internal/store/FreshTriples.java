package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.array.Allocator;
import io.github.rdf4jepp.internal.graph.EdgeBuffer;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;

/** Triples that were read from a snapshot for an adjacency, apart by whether all queries know their terms by the same ids. */
final class FreshTriples {
    final EdgeBuffer shared;
    /** Those with a term that the store has not yet written to disk. */
    final EdgeBuffer own = new EdgeBuffer();
    /** The subjects of those. */
    final IdSet ownSubjects;

    FreshTriples(Allocator allocator, Guard guard) {
        shared = new EdgeBuffer(0, allocator);
        ownSubjects = new IdSet(guard);
    }

    void add(Triples triple) {
        int highest = Math.max(Math.max(triple.subject, triple.object), Math.max(triple.predicate, triple.context));
        if (highest < Terms.FIRST_LOCAL) {
            shared.add(triple);
        } else {
            own.add(triple);
            ownSubjects.add(triple.subject);
        }
    }

    int size() {
        return shared.size() + own.size();
    }
}
