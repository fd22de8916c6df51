package io.github.rdf4jepp.internal.graph;

/** Triples in no order, on their way to becoming an {@link Adjacency}, which takes the buffer's arrays for its own. */
public final class EdgeBuffer {
    final IdColumn subjects;
    final IdColumn predicates;
    final IdColumn objects;
    final IdColumn contexts;

    /** An empty buffer. */
    public EdgeBuffer() {
        this(0);
    }

    /** An empty buffer that need not grow before it has this many triples. */
    public EdgeBuffer(int expectedSize) {
        subjects = new IdColumn(expectedSize);
        predicates = new IdColumn(expectedSize);
        objects = new IdColumn(expectedSize);
        contexts = new IdColumn(expectedSize);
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
}
