package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.array.Allocator;
import io.github.rdf4jepp.internal.array.BlockReader;
import io.github.rdf4jepp.internal.array.BlockWriter;
import io.github.rdf4jepp.internal.array.Ints;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Ids that take no room while they are all the same, as predicates and contexts usually are. */
final class IdColumn {
    private final int expectedSize;
    private final Allocator allocator;
    private @Nullable Ints ids;
    private int only;
    private int size;

    IdColumn(int expectedSize, Allocator allocator) {
        this.expectedSize = expectedSize;
        this.allocator = allocator;
    }

    static IdColumn read(BlockReader in) throws IOException {
        int[] header = in.array();
        Ints ids = in.ints();
        IdColumn column = new IdColumn(0, Allocator.HEAP);
        column.size = header[0];
        column.only = header[1];
        column.ids = ids.length() == 0 ? null : ids;
        return column;
    }

    void write(BlockWriter out) throws IOException {
        out.write(size, only);
        out.write(ids == null ? new Ints(new int[0]) : ids);
    }

    void add(int id) {
        Ints known = ids;
        if (size == 0) {
            only = id;
        } else if (known == null ? id != only : size == known.length()) {
            known = resized(Math.max(expectedSize, size + size / 2 + 4));
        }
        if (known != null) {
            known.set(size, id);
        }
        size++;
    }

    int size() {
        return size;
    }

    int get(int index) {
        return ids == null ? only : ids.get(index);
    }

    boolean isUniform() {
        return ids == null;
    }

    boolean isSorted() {
        for (int i = 1; ids != null && i < size; i++) {
            if (ids.get(i - 1) > ids.get(i)) {
                return false;
            }
        }
        return true;
    }

    /** The column's own array, with one place for each id. Writing to it changes the column. */
    Ints array() {
        Ints exact = ids == null ? resized(size) : ids.first(size);
        ids = exact;
        return exact;
    }

    /** Gives the array away, which may be longer than the column. The column must not be read again. */
    Ints take() {
        Ints taken = ids == null ? array() : ids;
        ids = null;
        return taken;
    }

    /** Puts each id at the place that is given for its index. */
    void moveTo(Ints places, Guard guard) {
        Ints old = ids;
        if (old != null) {
            Ints moved = allocator.allocate(size);
            for (int i = 0; i < size; i++) {
                guard.tick();
                moved.set(places.get(i), old.get(i));
            }
            ids = moved;
            allocator.free(old);
        }
    }

    /** A column of this size and kind, for {@link #copyFrom} to fill. */
    IdColumn blank(Allocator source) {
        IdColumn blank = new IdColumn(0, source);
        blank.size = size;
        blank.only = only;
        blank.ids = ids == null ? null : source.allocate(size);
        return blank;
    }

    void copyFrom(IdColumn source, int from, int to) {
        if (ids != null) {
            ids.set(to, source.get(from));
        }
    }

    /** Lets go of the room for further ids. */
    IdColumn trimmed() {
        if (ids != null) {
            ids = array();
        }
        return this;
    }

    /** What it takes of the heap. */
    long bytes() {
        return ids == null ? 0 : ids.heapBytes();
    }

    private Ints resized(int length) {
        Ints old = ids;
        Ints larger = allocator.allocate(length);
        if (old == null) {
            for (int i = 0; i < size; i++) {
                larger.set(i, only);
            }
        } else {
            old.copyTo(larger, size);
            allocator.free(old);
        }
        ids = larger;
        return larger;
    }
}
