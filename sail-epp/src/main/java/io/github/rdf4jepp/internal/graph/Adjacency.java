package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.path.Position;

/** Immutable arrays that find triples by subject and by object. */
public final class Adjacency implements Links {
    private final SparseRows bySubject;
    private final SparseRows byObject;

    /** Sorts the triples into rows. */
    public Adjacency(EdgeBuffer edges, Guard guard) {
        bySubject = new SparseRows(edges, edges.subjects, edges.objects, guard);
        byObject = new SparseRows(edges, edges.objects, edges.subjects, guard);
    }

    /** The rows whose keys are subjects, or objects. */
    public SparseRows rows(Position from) {
        return from == Position.SUBJECT ? bySubject : byObject;
    }

    /** How many triples there are. */
    public int size() {
        return bySubject.size();
    }

    /** The memory that the arrays take. */
    public long bytes() {
        return bySubject.bytes() + byObject.bytes();
    }

    @Override
    public Adjacency adjacency() {
        return this;
    }

    @Override
    public Triples match(int subject, int object) {
        boolean forward =
                object == Graph.ANY || (subject != Graph.ANY && bySubject.degree(subject) <= byObject.degree(object));
        return forward ? open(true, subject, object, false) : open(false, object, subject, false);
    }

    @Override
    public Triples sample(int subject, int object, Position position) {
        if (position == Position.SUBJECT && object == Graph.ANY) {
            return open(true, subject, Graph.ANY, bySubject.hasOneContext());
        } else if (position == Position.OBJECT && subject == Graph.ANY) {
            return open(false, object, Graph.ANY, byObject.hasOneContext());
        }
        return match(subject, object);
    }

    @Override
    public double estimate(int subject, int object) {
        return Math.min(
                subject == Graph.ANY ? size() : bySubject.degree(subject),
                object == Graph.ANY ? size() : byObject.degree(object));
    }

    private Triples open(boolean forward, int key, int target, boolean firstOfEachRow) {
        SparseRows rows = forward ? bySubject : byObject;
        if (key == Graph.ANY) {
            return new Cursor(rows, forward, key, -1, rows.rowCount(), target, firstOfEachRow);
        }
        int row = rows.row(key);
        return row < 0 ? Triples.none() : new Cursor(rows, forward, key - 1, row - 1, row + 1, target, firstOfEachRow);
    }

    private static final class Cursor extends Triples {
        private final SparseRows rows;
        private final boolean forward;
        private final int rowLimit;
        private final int wanted;
        private final boolean firstOfEachRow;
        private int key;
        private int row;
        private int edge;
        private int edgeLimit;

        Cursor(
                SparseRows rows,
                boolean forward,
                int keyBefore,
                int rowBefore,
                int rowLimit,
                int wanted,
                boolean firstOnly) {
            this.rows = rows;
            this.forward = forward;
            this.key = keyBefore;
            this.row = rowBefore;
            this.rowLimit = rowLimit;
            this.wanted = wanted;
            this.firstOfEachRow = firstOnly;
        }

        @Override
        public boolean next() {
            while (true) {
                while (edge < edgeLimit) {
                    int current = edge++;
                    int target = rows.target(current);
                    if (wanted == Graph.ANY || wanted == target) {
                        subject = forward ? key : target;
                        object = forward ? target : key;
                        predicate = rows.predicate(current);
                        context = rows.context(current);
                        return true;
                    }
                }
                if (row + 1 >= rowLimit) {
                    return false;
                }
                key = rows.keyAfter(key);
                edge = rows.start(++row);
                edgeLimit = firstOfEachRow ? edge + 1 : rows.start(row + 1);
            }
        }
    }
}
