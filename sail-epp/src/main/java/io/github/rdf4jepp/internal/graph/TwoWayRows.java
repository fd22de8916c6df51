package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.array.Allocator;
import io.github.rdf4jepp.internal.array.BlockReader;
import io.github.rdf4jepp.internal.array.BlockWriter;
import io.github.rdf4jepp.internal.path.Position;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The rows of some triples in one direction, and in the other from when it is first asked for. */
final class TwoWayRows {
    private final Position firstBy;
    private final SparseRows first;
    private final KeyIndex secondKeys;
    private volatile @Nullable SparseRows second;

    /** Whether two triples have the same subject and the same object. */
    final boolean hasRepeats;

    /** A store's index gives the triples in the order of one end, and those need not be moved. */
    TwoWayRows(EdgeBuffer edges, Guard guard) {
        firstBy = !edges.subjects.isSorted() && edges.objects.isSorted() ? Position.OBJECT : Position.SUBJECT;
        first = RowSorter.sort(edges, firstBy, null, guard);
        secondKeys = KeyIndex.of(first.targets, first.size());
        hasRepeats = first.keyCount() < size() && secondKeys.size() < size() && findsRepeat(guard);
    }

    TwoWayRows(BlockReader in) throws IOException {
        int[] header = in.array();
        firstBy = Position.values()[header[0]];
        hasRepeats = header[1] != 0;
        first = SparseRows.read(in);
        SparseRows other = SparseRows.read(in);
        second = other;
        secondKeys = other.keys;
    }

    /** Writes both directions. If the second has yet to be made, its arrays come from the allocator. */
    void write(BlockWriter out, Allocator allocator, Guard guard) throws IOException {
        out.write(firstBy.ordinal(), hasRepeats ? 1 : 0);
        first.write(out);
        guard.check();
        makeSecond(allocator, guard).write(out);
    }

    boolean isMapped() {
        return first.targets.isMapped();
    }

    /** Queries share the second direction, so none of them may stop the work on it. */
    SparseRows by(Position position) {
        SparseRows rows = position == firstBy ? first : second;
        return rows == null ? makeSecond(Allocator.HEAP, Guard.unlimited()) : rows;
    }

    /** The direction that is made from the other, which leaves the targets of each of its rows ascending. */
    Position sortedBy() {
        return firstBy == Position.SUBJECT ? Position.OBJECT : Position.SUBJECT;
    }

    KeyIndex keys(Position position) {
        return position == firstBy ? first.keys : secondKeys;
    }

    int size() {
        return first.size();
    }

    /** With both directions, and the graph indexes that have been built. */
    long bytes() {
        return first.bytesBy(first.keys) + first.bytesBy(secondKeys) + graphIndexBytes();
    }

    long graphIndexBytes() {
        SparseRows other = second;
        return first.graphIndexBytes() + (other == null ? 0 : other.graphIndexBytes());
    }

    private boolean findsRepeat(Guard guard) {
        long[] inRow = new long[secondKeys.size() / Long.SIZE + 1];
        for (int row = 0; row < first.keyCount(); row++) {
            int from = first.start(row);
            int to = first.start(row + 1);
            guard.spend(to - from);
            for (int edge = from; to - from > 1 && edge < to; edge++) {
                int rank = secondKeys.rank(first.target(edge));
                if ((inRow[rank >>> 6] & 1L << rank) != 0) {
                    return true;
                }
                inRow[rank >>> 6] |= 1L << rank;
            }
            for (int edge = from; to - from > 1 && edge < to; edge++) {
                inRow[secondKeys.rank(first.target(edge)) >>> 6] = 0;
            }
        }
        return false;
    }

    private synchronized SparseRows makeSecond(Allocator allocator, Guard guard) {
        SparseRows rows = second;
        if (rows == null) {
            rows = RowSorter.transpose(first, secondKeys, allocator, guard);
            second = rows;
        }
        return rows;
    }
}
