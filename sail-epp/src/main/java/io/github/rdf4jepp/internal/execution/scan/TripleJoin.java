package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.Matches;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.SparseRows;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;

/** Joins a batch with the arrays of one predicate, in short loops whose reads do not wait for each other. */
final class TripleJoin {
    private static final int FEW_EDGES = 3;

    private final int[] row;
    private final Guard guard;
    private final int subject;
    private final int object;
    private final SlotSet wanted;
    private final boolean repeatsMatter;

    private final Adjacency arrays;
    private Kind kind = Kind.PAIRS;
    private boolean forward;

    /** The terms whose edges are being read, and what is left of those of each. */
    private int[] keys = {};

    private int[] starts = {};
    private int[] limits = {};
    private int keyCount;
    private int nextKey;

    private enum Kind {
        /** The rows bind both ends. */
        PAIRS,
        /** They bind one, and nothing reads the other. */
        DEGREES,
        /** They bind one. */
        EDGES,
        /** They bind neither. */
        SCAN
    }

    TripleJoin(Frame frame, Node.Triple pattern, SlotSet wanted, boolean repeatsMatter, Adjacency arrays) {
        this.row = frame.row;
        this.guard = frame.execution.guard;
        this.subject = pattern.subject();
        this.object = pattern.object();
        this.wanted = wanted;
        this.repeatsMatter = repeatsMatter;
        this.arrays = arrays;
    }

    /** Whether the rows agree on which ends they bind. A scan that a sample or a size can stand for is declined too. */
    boolean prepare(Batch rows) {
        boolean bySubject = rows.binds(subject, row);
        boolean byObject = rows.binds(object, row);
        if ((!bySubject && rows.has(subject)) || (!byObject && rows.has(object))) {
            return false;
        }
        forward = bySubject || !byObject;
        nextKey = 0;
        if (!bySubject && !byObject) {
            kind = Kind.SCAN;
            keyCount = 0;
            return repeatsMatter
                    ? wanted.has(subject) || wanted.has(object)
                    : wanted.has(subject) && wanted.has(object);
        }
        kind = bySubject && byObject ? Kind.PAIRS : wanted.has(forward ? object : subject) ? Kind.EDGES : Kind.DEGREES;
        keys = rows.column(forward ? subject : object, row);
        findEdges(rows.size);
        return true;
    }

    void join(Matches matches) {
        switch (kind) {
            case PAIRS -> weighPairs(matches);
            case DEGREES -> weighByDegree(matches);
            case EDGES -> {
                matches.addWritten(expand(matches, matches.column(forward ? object : subject)));
                matches.next = nextKey;
            }
            case SCAN -> scan(matches);
        }
    }

    private SparseRows rows() {
        return arrays.rows(forward ? Position.SUBJECT : Position.OBJECT);
    }

    private void findEdges(int count) {
        if (starts.length < count) {
            starts = new int[Math.max(count, Math.min(Batch.MOST_ROWS, 4 * count))];
            limits = new int[starts.length];
        }
        guard.spend(count);
        keyCount = count;
        rows().findEdges(keys, count, starts, limits);
    }

    private void weighPairs(Matches matches) {
        SparseRows rows = rows();
        int[] objects = matches.input().column(object, row);
        for (int i = 0; i < keyCount; i++) {
            int degree = limits[i] - starts[i];
            if (degree == 1) {
                starts[i] = rows.target(starts[i]) == objects[i] ? 1 : 0;
            } else {
                starts[i] = degree == 0 ? 0 : arrays.count(keys[i], objects[i], guard);
            }
        }
        weigh(matches);
    }

    private void weighByDegree(Matches matches) {
        for (int i = 0; i < keyCount; i++) {
            starts[i] = limits[i] - starts[i];
        }
        weigh(matches);
    }

    /** The starts hold the weights by now. */
    private void weigh(Matches matches) {
        for (int i = 0; !repeatsMatter && i < keyCount; i++) {
            starts[i] = Math.min(1, starts[i]);
        }
        matches.weigh(starts);
    }

    /** Writes the ends of as many edges as there is room for, each with the index of its key as its source. */
    private int expand(Matches matches, int[] ends) {
        int[] sources = matches.sources();
        int room = matches.room();
        int size = 0;
        int key = nextKey;
        for (; key < keyCount; key++) {
            int edge = starts[key];
            int degree = limits[key] - edge;
            if (degree <= FEW_EDGES && size + FEW_EDGES <= room) {
                // The length of a row is hard to predict, so this writes too many edges and the next row overwrites
                // them.
                for (int i = 0; i < FEW_EDGES; i++) {
                    ends[size + i] = edge + i;
                    sources[size + i] = key;
                }
                size += degree;
                continue;
            }
            int taken = Math.min(degree, room - size);
            for (int i = 0; i < taken; i++) {
                ends[size] = edge + i;
                sources[size++] = key;
            }
            if (taken < degree) {
                starts[key] += taken;
                break;
            }
        }
        nextKey = key;
        SparseRows rows = rows();
        for (int i = 0; i < size; i++) {
            ends[i] = rows.target(ends[i]);
        }
        guard.spend(size);
        return size;
    }

    private void scan(Matches matches) {
        if (nextKey == keyCount) {
            listSubjects(matches.room());
        }
        if (keyCount == 0) {
            matches.next++;
            return;
        }
        int size = expand(matches, matches.column(object));
        int[] sources = matches.sources();
        int[] subjects = matches.column(subject);
        for (int i = 0; i < size; i++) {
            subjects[i] = keys[sources[i]];
            sources[i] = matches.next;
        }
        matches.addWritten(size);
    }

    private void listSubjects(int most) {
        int last = keyCount == 0 ? Graph.ANY : keys[keyCount - 1];
        keys = keyCount == most ? keys : new int[most];
        nextKey = 0;
        findEdges(rows().keysAfter(last, keys));
    }
}
