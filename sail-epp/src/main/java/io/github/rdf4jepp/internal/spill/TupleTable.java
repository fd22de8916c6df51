package io.github.rdf4jepp.internal.spill;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.tuning.Batching;
import java.util.Arrays;

/** A set of tuples of integers, numbered in the order in which they came. */
public final class TupleTable {
    private static final int FIRST_BUCKETS = 16;

    private static final int GOLDEN_RATIO = 0x9E3779B9;

    private final Guard guard;
    private final int width;
    private final IntColumn tuples;
    /**
     * Open addressing. Each holds a tuple's number plus one, and in the bits that no number needs the top of its hash, so
     * that other tuples are seldom read.
     */
    private final IntColumn buckets;

    /** Whether the buckets are indexed by the one integer itself, and hold only numbers. */
    private boolean isDirect;

    /** The highest integer in any tuple of width one. */
    private int highest;

    private int[] hashes = {};
    private int size;

    /** An empty set of tuples of this width. */
    public TupleTable(int width, Guard guard) {
        this.guard = guard;
        this.width = width;
        this.tuples = new IntColumn(guard);
        this.buckets = new IntColumn(guard);
    }

    /** How many tuples there are. */
    public int size() {
        return size;
    }

    /** One integer of the tuple with this number. */
    public int get(int number, int column) {
        return tuples.get(number * width + column);
    }

    /** The number of the tuple that stands at these places of the row, or -1. */
    public int find(int[] row, int[] places) {
        if (isDirect) {
            int place = row[places[0]] + 1;
            return place >= 0 && place < buckets.size() ? buckets.get(place) - 1 : -1;
        }
        return size == 0 ? -1 : (buckets.get(bucketOf(hash(row, places), row, places)) & (buckets.size() - 1)) - 1;
    }

    /** The number of the tuple that stands at these places of the row. A new one gets the old {@link #size}. */
    public int add(int[] row, int[] places) {
        if (isDirect && reaches(row[places[0]], row[places[0]])) {
            return addDirectly(row[places[0]]);
        }
        if (2L * size >= buckets.size()) {
            rehash();
        }
        int mask = buckets.size() - 1;
        int hash = hash(row, places);
        int bucket = bucketOf(hash, row, places);
        int number = (buckets.get(bucket) & mask) - 1;
        if (number >= 0) {
            return number;
        }
        for (int place : places) {
            tuples.add(row[place]);
        }
        buckets.set(bucket, (hash & ~mask) | ++size);
        return size - 1;
    }

    /** As {@link #add}, for the first so many rows of some columns. It writes down the number of each. */
    public void addAll(int[][] columns, int count, int[] numbers) {
        if (width == 1 && addAllDirectly(columns[0], count, numbers)) {
            return;
        }
        while (2L * (size + count) > buckets.size()) {
            rehash();
        }
        if (hashes.length < count) {
            hashes = new int[2 * count];
        }
        int[] hashed = hashes;
        Arrays.fill(hashed, 0, count, 0);
        for (int[] column : columns) {
            for (int i = 0; i < count; i++) {
                hashed[i] = mix(hashed[i], column[i]);
            }
        }
        int mask = buckets.size() - 1;
        // Reading each first bucket beforehand lets the processor wait for all of them at once.
        for (int i = 0; i < count; i++) {
            numbers[i] = buckets.get(hashed[i] & mask);
        }
        for (int i = 0; i < count; i++) {
            numbers[i] = add(columns, i, hashed[i], mask);
        }
    }

    /** Adds the tuple, and tells whether it was new. */
    public boolean addNew(int[] row, int[] places) {
        int before = size;
        return add(row, places) == before;
    }

    /** Empties the set, and gives its memory back. */
    public void clear() {
        tuples.clear();
        buckets.clear();
        size = 0;
        highest = 0;
        isDirect = false;
    }

    /** Ids are dense, so many of them are quicker to find in an array. It tells whether the table is one. */
    private boolean addAllDirectly(int[] ids, int count, int[] numbers) {
        int lowest = 0;
        for (int i = 0; i < count; i++) {
            lowest = Math.min(lowest, ids[i]);
            highest = Math.max(highest, ids[i]);
        }
        if (!isDirect && size >= Batching.LEAST_TUPLES_FOR_ARRAY && isDense()) {
            turnToArray();
        }
        if (!isDirect || !reaches(lowest, highest)) {
            return false;
        }
        for (int i = 0; i < count; i++) {
            numbers[i] = addDirectly(ids[i]);
        }
        return true;
    }

    private boolean isDense() {
        return highest
                        < Math.max(
                                8L * size,
                                Math.min(
                                        Batching.MOST_PLACES_OF_SPARSE_ARRAY,
                                        (long) Batching.MOST_PLACES_PER_TUPLE * size))
                && (long) Integer.BYTES * highest < guard.available() / 8;
    }

    private void turnToArray() {
        for (int number = 0; number < size; number++) {
            // An integer below "unbound" has no place in the array.
            highest = tuples.get(number) < Graph.ANY ? Integer.MAX_VALUE : Math.max(highest, tuples.get(number));
        }
        isDirect = isDense();
        if (isDirect) {
            buckets.clear();
            buckets.growTo(highest + 2L);
            for (int number = 0; number < size; number++) {
                buckets.set(tuples.get(number) + 1, number + 1);
            }
        }
    }

    /** Makes the array long enough for these integers, or else turns back to hashing. It tells which. */
    private boolean reaches(int lowest, int newHighest) {
        highest = lowest < Graph.ANY ? Integer.MAX_VALUE : Math.max(highest, newHighest);
        if (highest < buckets.size() - 1) {
            return true;
        } else if (isDense()) {
            buckets.growTo(highest + 2L);
            return true;
        }
        isDirect = false;
        // A table that has been too sparse once does not go to and fro.
        highest = Integer.MAX_VALUE;
        rehash(Long.highestOneBit(size) * 4);
        return false;
    }

    private int addDirectly(int id) {
        int entry = buckets.get(id + 1);
        if (entry == 0) {
            tuples.add(id);
            entry = ++size;
            buckets.set(id + 1, entry);
        }
        return entry - 1;
    }

    private int add(int[][] columns, int index, int hash, int mask) {
        int bucket = hash & mask;
        for (int entry = buckets.get(bucket); entry != 0; entry = buckets.get(bucket)) {
            int number = (entry & mask) - 1;
            if (((entry ^ hash) & ~mask) == 0 && holds(number, columns, index)) {
                return number;
            }
            bucket = (bucket + 1) & mask;
        }
        for (int[] column : columns) {
            tuples.add(column[index]);
        }
        buckets.set(bucket, (hash & ~mask) | ++size);
        return size - 1;
    }

    private boolean holds(int number, int[][] columns, int index) {
        int at = number * width;
        int differences = 0;
        for (int[] column : columns) {
            differences |= tuples.get(at++) ^ column[index];
        }
        return differences == 0;
    }

    private static int hash(int[] row, int[] places) {
        int hash = 0;
        for (int place : places) {
            hash = mix(hash, row[place]);
        }
        return hash;
    }

    private int bucketOf(int hash, int[] row, int[] places) {
        int mask = buckets.size() - 1;
        int bucket = hash & mask;
        for (int entry = buckets.get(bucket);
                entry != 0 && (((entry ^ hash) & ~mask) != 0 || !holds((entry & mask) - 1, row, places));
                entry = buckets.get(bucket)) {
            bucket = (bucket + 1) & mask;
        }
        return bucket;
    }

    private boolean holds(int number, int[] row, int[] places) {
        int at = number * width;
        for (int place : places) {
            if (tuples.get(at++) != row[place]) {
                return false;
            }
        }
        return true;
    }

    private void rehash() {
        // Small tables skip every other size, which saves most of their rehashing.
        rehash(Math.max(FIRST_BUCKETS, (long) buckets.size() * (size < 1 << 16 ? 4 : 2)));
    }

    private void rehash(long count) {
        buckets.clear();
        buckets.growTo(count);
        int mask = buckets.size() - 1;
        for (int number = 0; number < size; number++) {
            guard.tick();
            int hash = 0;
            for (int column = 0; column < width; column++) {
                hash = mix(hash, get(number, column));
            }
            int bucket = hash & mask;
            while (buckets.get(bucket) != 0) {
                bucket = (bucket + 1) & mask;
            }
            buckets.set(bucket, (hash & ~mask) | (number + 1));
        }
    }

    private static int mix(int hash, int value) {
        int mixed = (hash + value) * GOLDEN_RATIO;
        return mixed ^ (mixed >>> 15);
    }
}
