package io.github.rdf4jepp.internal.spill;

import io.github.rdf4jepp.internal.graph.Guard;

/** For each group, a list of entries in the order in which they came. An entry is a count and some ids. */
public final class GroupLists {
    /** In place of an entry: none. */
    public static final int END = 0;

    /** An entry is the place of the next, its count, and its ids. */
    private static final int HEADER = 3;

    private final int width;

    /** The first and the last entry of each group. */
    private final IntColumn ends;

    private final IntColumn entries;

    /** Lists whose entries have {@code width} ids each. */
    public GroupLists(int width, Guard guard) {
        this.width = width;
        this.ends = new IntColumn(guard);
        this.entries = new IntColumn(guard);
    }

    /** Appends an entry, whose ids are then to be {@link #set}. */
    public int add(int group, long count) {
        int entry = Math.max(END + 1, entries.size());
        entries.growTo((long) entry + HEADER + width);
        entries.setLong(entry + 1, count);
        ends.growTo(2L * group + 2);
        if (ends.get(2 * group) == END) {
            ends.set(2 * group, entry);
        } else {
            entries.set(ends.get(2 * group + 1), entry);
        }
        ends.set(2 * group + 1, entry);
        return entry;
    }

    /** Writes one id of an entry. */
    public void set(int entry, int column, int id) {
        entries.set(entry + HEADER + column, id);
    }

    /** The first entry of a group, or {@link #END}. */
    public int first(int group) {
        return 2L * group < ends.size() ? ends.get(2 * group) : END;
    }

    /** The next entry of the same group, or {@link #END}. */
    public int after(int entry) {
        return entries.get(entry);
    }

    /** The count of an entry. */
    public long count(int entry) {
        return entries.getLong(entry + 1);
    }

    /** One id of an entry. */
    public int id(int entry, int column) {
        return entries.get(entry + HEADER + column);
    }

    /** Empties every list. */
    public void clear() {
        ends.clear();
        entries.clear();
    }
}
