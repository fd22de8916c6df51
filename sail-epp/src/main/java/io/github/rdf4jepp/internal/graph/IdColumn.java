package io.github.rdf4jepp.internal.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Ids that take no room while they are all the same, as predicates and contexts usually are. */
final class IdColumn {
    private final int expectedSize;
    private int @Nullable [] ids;
    private int only;
    private int size;

    IdColumn(int expectedSize) {
        this.expectedSize = expectedSize;
    }

    void add(int id) {
        if (size == 0) {
            only = id;
        } else if (ids == null && id != only) {
            ids = new int[Math.max(expectedSize, size + size / 2 + 4)];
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

    int size() {
        return size;
    }

    int get(int index) {
        return ids == null ? only : ids[index];
    }

    boolean isUniform() {
        return ids == null;
    }

    boolean isSorted() {
        for (int i = 1; ids != null && i < size; i++) {
            if (ids[i - 1] > ids[i]) {
                return false;
            }
        }
        return true;
    }

    /** The column's own array, with one place for each id. Writing to it changes the column. */
    int[] array() {
        if (ids == null) {
            ids = new int[size];
            Arrays.fill(ids, only);
        } else if (ids.length > size) {
            ids = Arrays.copyOf(ids, size);
        }
        return ids;
    }

    /** Gives the array away, which may be longer than the column. The column must not be read again. */
    int[] take() {
        int[] taken = ids == null ? array() : ids;
        ids = null;
        return taken;
    }

    /** Puts each id at the place that is given for its index. */
    void moveTo(int[] places) {
        if (ids != null) {
            int[] moved = new int[size];
            for (int i = 0; i < size; i++) {
                moved[places[i]] = ids[i];
            }
            ids = moved;
        }
    }

    /** A column of this size and kind, for {@link #copyFrom} to fill. */
    IdColumn blank() {
        IdColumn blank = new IdColumn(0);
        blank.size = size;
        blank.only = only;
        blank.ids = ids == null ? null : new int[size];
        return blank;
    }

    void copyFrom(IdColumn source, int from, int to) {
        if (ids != null) {
            ids[to] = source.get(from);
        }
    }

    /** Lets go of the room for further ids. */
    IdColumn trimmed() {
        if (ids != null) {
            ids = array();
        }
        return this;
    }

    long bytes() {
        return ids == null ? 0 : (long) Integer.BYTES * ids.length;
    }
}
