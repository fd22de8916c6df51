package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.path.Position;
import org.jspecify.annotations.Nullable;

/** The rows of some triples in one direction, and in the other from when it is first asked for. */
final class TwoWayRows {
    private final Position firstBy;
    private final SparseRows first;
    private final KeyIndex secondKeys;
    private volatile @Nullable SparseRows second;

    /** A store's index gives the triples in the order of one end, and those need not be moved. */
    TwoWayRows(EdgeBuffer edges, Guard guard) {
        firstBy = !edges.subjects.isSorted() && edges.objects.isSorted() ? Position.OBJECT : Position.SUBJECT;
        first = RowSorter.sort(edges, firstBy, null, guard);
        secondKeys = KeyIndex.of(first.targets, first.targets.length);
    }

    SparseRows by(Position position) {
        SparseRows rows = position == firstBy ? first : second;
        return rows == null ? makeSecond() : rows;
    }

    KeyIndex keys(Position position) {
        return position == firstBy ? first.keys : secondKeys;
    }

    int size() {
        return first.targets.length;
    }

    /** With both directions. */
    long bytes() {
        return first.bytesBy(first.keys) + first.bytesBy(secondKeys);
    }

    private synchronized SparseRows makeSecond() {
        SparseRows rows = second;
        if (rows == null) {
            rows = RowSorter.transpose(first, secondKeys);
            second = rows;
        }
        return rows;
    }
}
