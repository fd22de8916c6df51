package io.github.rdf4jepp.internal.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Triples in no order, on their way to becoming an {@link Adjacency}. */
public final class EdgeBuffer {
    final Column subjects;
    final Column predicates;
    final Column objects;
    final Column contexts;

    /** Ids that take no room while they are all the same, as predicates and contexts usually are. */
    static final class Column {
        private int @Nullable [] ids;
        private int only;
        private int size;
        private final int expectedSize;

        Column(int expectedSize) {
            this.expectedSize = expectedSize;
        }

        void add(int id) {
            if (size == 0) {
                only = id;
            } else if (ids == null && id != only) {
                ids = new int[Math.max(expectedSize, size * 2)];
                Arrays.fill(ids, 0, size, only);
            }
            if (ids != null) {
                if (size == ids.length) {
                    ids = Arrays.copyOf(ids, size + size / 2 + 1);
                }
                ids[size] = id;
            }
            size++;
        }

        int get(int index) {
            return ids == null ? only : ids[index];
        }

        boolean isUniform() {
            return ids == null;
        }
    }

    /** An empty buffer. */
    public EdgeBuffer() {
        this(0);
    }

    /** An empty buffer that need not grow before it has this many triples. */
    public EdgeBuffer(int expectedSize) {
        subjects = new Column(expectedSize);
        predicates = new Column(expectedSize);
        objects = new Column(expectedSize);
        contexts = new Column(expectedSize);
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
        return subjects.size;
    }
}
