package io.github.rdf4jepp.internal.graph;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.path.Position;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The triples that some subjects have now, laid over the rows of an earlier time, which stay as they are. */
final class Patch {
    private static final int BYTES_PER_COPIED_TRIPLE = 32;

    private final TwoWayRows base;
    /** A row for each changed subject, be it empty. */
    private final SparseRows changed;

    private final SparseRows bySubject;
    private final int size;

    /** Over mapped rows, what the rows of the changed objects will take of the heap. */
    private final long copiedBytes;

    private volatile @Nullable SparseRows byObject;

    /** The triples of the subjects become the fresh ones. The changes of an earlier patch to the same base are kept. */
    Patch(TwoWayRows base, @Nullable Patch earlier, IdSet subjects, EdgeBuffer fresh, Guard guard) {
        IntArrayList keys = IntArrayList.from(subjects.toArray());
        for (int subject : earlier == null ? new int[0] : earlier.changed.keys.toArray()) {
            if (earlier != null && !subjects.contains(subject)) {
                keys.add(subject);
                RowCursor.of(earlier.changed, true, subject).forEach(fresh::add);
            }
        }
        SparseRows before = base.by(Position.SUBJECT);
        this.base = base;
        this.changed = RowSorter.sort(fresh, Position.SUBJECT, KeyIndex.of(keys.buffer, keys.size()), guard);
        this.bySubject = new SparseRows(before, changed);
        this.size = base.size()
                + changed.size()
                - Arrays.stream(keys.toArray()).map(before::degree).sum();
        this.copiedBytes = base.isMapped() ? BYTES_PER_COPIED_TRIPLE * copiedTriples() : 0;
    }

    SparseRows by(Position position) {
        SparseRows rows = position == Position.SUBJECT ? bySubject : byObject;
        return rows == null ? makeByObject() : rows;
    }

    /** The subjects whose triples it replaces. */
    int[] subjects() {
        return changed.keys.toArray();
    }

    /** How many triples there are, with the base's. */
    int size() {
        return size;
    }

    /** What it takes to make this patch again. */
    int weight() {
        return changed.keys.size() + changed.size();
    }

    /** The most memory that it takes beside the base. The rows of the changed objects may be all there are. */
    long bytes() {
        return 2 * changed.bytesBy(changed.keys) + (base.isMapped() ? copiedBytes : base.bytes() / 4);
    }

    /** How many of the base's triples it copies to be read by object. */
    private long copiedTriples() {
        return Arrays.stream(touchedObjects().toArray())
                .mapToLong(base.by(Position.OBJECT)::degree)
                .sum();
    }

    private KeyIndex touchedObjects() {
        IntArrayList touched = new IntArrayList();
        for (int subject : changed.keys.toArray()) {
            RowCursor.of(base.by(Position.SUBJECT), true, subject).forEach(triple -> touched.add(triple.object));
        }
        touched.add(changed.targets.heap());
        return KeyIndex.of(touched.buffer, touched.size());
    }

    private synchronized SparseRows makeByObject() {
        SparseRows rows = byObject;
        if (rows != null) {
            return rows;
        }
        EdgeBuffer edges = new EdgeBuffer();
        KeyIndex objects = touchedObjects();
        SparseRows before = base.by(Position.OBJECT);
        for (int object : objects.toArray()) {
            RowCursor.of(before, false, object)
                    .filter(triple -> changed.keys.rank(triple.subject) < 0)
                    .forEach(edges::add);
        }
        RowCursor.of(changed, true, Graph.ANY).forEach(edges::add);
        // Queries share the result, so none of them may stop the work.
        rows = new SparseRows(before, RowSorter.sort(edges, Position.OBJECT, objects, Guard.unlimited()));
        byObject = rows;
        return rows;
    }
}
