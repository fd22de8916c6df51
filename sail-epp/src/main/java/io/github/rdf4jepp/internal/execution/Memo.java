package io.github.rdf4jepp.internal.execution;

/** A cache from longs to longs that may forget. It starts small and grows with its misses, up to a megabyte. */
public final class Memo {
    /** What {@link #get} gives for a key that it lacks. It cannot be a key or a value. */
    public static final long ABSENT = Long.MIN_VALUE;

    private static final int FIRST_BITS = 4;
    private static final int MOST_BITS = 16;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    /** Keys and values in turn. Each is stored with its top bit flipped, so that zero means absent. */
    private long[] entries = new long[2 << FIRST_BITS];

    private int bits = FIRST_BITS;
    private int misses;

    /** The key's value, or {@link #ABSENT}. */
    public long get(long key) {
        int at = indexOf(key);
        return entries[at] == (key ^ ABSENT) ? entries[at + 1] : ABSENT;
    }

    /** Remembers a value, and gives it back. */
    public long put(long key, long value) {
        if (bits < MOST_BITS && ++misses > 1 << bits >> 1) {
            long[] old = entries;
            bits += 2;
            entries = new long[2 << bits];
            for (int at = 0; at < old.length; at += 2) {
                if (old[at] != 0) {
                    store(old[at] ^ ABSENT, old[at + 1]);
                }
            }
        }
        store(key, value);
        return value;
    }

    private void store(long key, long value) {
        int at = indexOf(key);
        entries[at] = key ^ ABSENT;
        entries[at + 1] = value;
    }

    private int indexOf(long key) {
        return (int) (key * GOLDEN_RATIO >>> Long.SIZE - bits) << 1;
    }
}
