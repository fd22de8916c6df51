package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.array.Allocator;

/** A list of triples. An {@link Adjacency} that is made from it takes its arrays for its own. */
public final class EdgeBuffer {
    final IdColumn subjects;
    final IdColumn predicates;
    final IdColumn objects;
    final IdColumn contexts;
    final Allocator allocator;

    /** An empty buffer. */
    public EdgeBuffer() {
        this(0);
    }

    /** An empty buffer that need not grow before it has this many triples. */
    public EdgeBuffer(int expectedSize) {
        this(expectedSize, Allocator.HEAP);
    }

    /** The same, with arrays from an allocator. */
    public EdgeBuffer(int expectedSize, Allocator allocator) {
        this.allocator = allocator;
        subjects = new IdColumn(expectedSize, allocator);
        predicates = new IdColumn(expectedSize, allocator);
        objects = new IdColumn(expectedSize, allocator);
        contexts = new IdColumn(expectedSize, allocator);
    }

    /** Adds a triple. */
    public void add(int subject, int predicate, int object, int context) {
        subjects.add(subject);
        predicates.add(predicate);
        objects.add(object);
        contexts.add(context);
    }

    /** Adds the cursor's current triple. */
    public void add(Triples triple) {
        add(triple.subject, triple.predicate, triple.object, triple.context);
    }

    /** How many triples there are. */
    public int size() {
        return subjects.size();
    }

    /** A cursor over the triples, in the order in which they were added. */
    public Triples triples() {
        return new Triples() {
            private int index = -1;

            @Override
            public boolean next() {
                if (index + 1 == size()) {
                    return false;
                }
                subject = subjects.get(++index);
                predicate = predicates.get(index);
                object = objects.get(index);
                context = contexts.get(index);
                return true;
            }
        };
    }

    /** The memory that the triples take. */
    public long bytes() {
        return subjects.bytes() + predicates.bytes() + objects.bytes() + contexts.bytes();
    }
}
