package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.tuning.Batching;

/** The triples that an {@link Adjacency} has in one named graph. */
record AdjacencyInGraph(Adjacency all, int context) implements Links {
    @Override
    public Triples match(int subject, int object) {
        boolean bySubject = object == Graph.ANY || (subject != Graph.ANY && isSubjectRarer(subject, object));
        SparseRows rows = all.rows(bySubject ? Position.SUBJECT : Position.OBJECT);
        int key = bySubject ? subject : object;
        int target = bySubject ? object : subject;
        if (rows.hasOneContext()) {
            return isOnlyContextOf(rows) ? new RowCursor(rows, bySubject, key, target, false) : Triples.none();
        } else if (isShort(rows, key)) {
            return new RowCursor(rows, bySubject, key, target, false).filter(triple -> triple.context == context);
        } else if (key == Graph.ANY) {
            return scan(rows);
        }
        Triples triples = rows.partWith(key).graphIndex().match(context, key, bySubject);
        return target == Graph.ANY
                ? triples
                : triples.filter(triple -> (bySubject ? triple.object : triple.subject) == target);
    }

    /** Never too low. */
    @Override
    public double estimate(int subject, int object) {
        if (object == Graph.ANY) {
            return count(Position.SUBJECT, subject);
        }
        int byObject = count(Position.OBJECT, object);
        return subject == Graph.ANY ? byObject : Math.min(byObject, count(Position.SUBJECT, subject));
    }

    private boolean isSubjectRarer(int subject, int object) {
        if (isShort(all.rows(Position.SUBJECT), subject)) {
            return true;
        }
        return !isShort(all.rows(Position.OBJECT), object)
                && count(Position.SUBJECT, subject) <= count(Position.OBJECT, object);
    }

    private int count(Position position, int key) {
        SparseRows rows = all.rows(position);
        if (rows.hasOneContext()) {
            return !isOnlyContextOf(rows) ? 0 : key == Graph.ANY ? all.size() : rows.degree(key);
        } else if (key == Graph.ANY) {
            return rows.parts().stream()
                    .mapToInt(part -> part.graphIndex().count(context, key))
                    .sum();
        }
        return isShort(rows, key)
                ? rows.degree(key)
                : rows.partWith(key).graphIndex().count(context, key);
    }

    @SuppressWarnings("ReferenceEquality") // the parts are told apart as objects
    private Triples scan(SparseRows rows) {
        return Triples.chain(
                rows.parts(),
                part -> part.graphIndex()
                        .match(context, Graph.ANY, true)
                        .filter(triple -> rows.partWith(triple.subject) == part));
    }

    private boolean isOnlyContextOf(SparseRows rows) {
        return all.size() > 0 && rows.context(0) == context;
    }

    private static boolean isShort(SparseRows rows, int key) {
        return key != Graph.ANY && rows.degree(key) <= Batching.LONGEST_ROW_FILTERED_BY_GRAPH;
    }
}
