package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.array.BlockReader;
import io.github.rdf4jepp.internal.array.BlockWriter;
import io.github.rdf4jepp.internal.array.Ints;
import java.io.IOException;
import java.util.Arrays;

/**
 * A set of ids that tells the rank of each. Ids that lie close are a bitmap, at a bit and a half for each id in their
 * range. Scattered ones are a sorted list, with a directory of their leading bits.
 */
final class KeyIndex {
    private static final int BYTES_PER_WORD = Long.BYTES + Integer.BYTES;
    private static final int MOST_BYTES_PER_KEY = 8;
    private static final int SMALL_BITMAP_BYTES = 1 << 16;
    private static final long[] NO_WORDS = {};
    private static final int[] NONE = {};

    private final int size;
    private final int firstWord;
    private final long[] words;
    private final int[] sorted;
    /** How many keys come before each word, or before each part of the sorted list's range. */
    private final int[] ranks;

    private final int partShift;

    private KeyIndex(long[] words, int firstWord) {
        this.words = words;
        this.firstWord = firstWord;
        this.sorted = NONE;
        this.partShift = 0;
        this.ranks = new int[words.length];
        int count = 0;
        for (int word = 0; word < words.length; word++) {
            ranks[word] = count;
            count += Long.bitCount(words[word]);
        }
        this.size = count;
    }

    private KeyIndex(int[] sorted) {
        this.words = NO_WORDS;
        this.firstWord = 0;
        this.sorted = sorted;
        this.size = sorted.length;
        int range = sorted[size - 1] - sorted[0];
        this.partShift = Integer.SIZE - Integer.numberOfLeadingZeros(range / (size / 2 + 1));
        this.ranks = new int[(range >>> partShift) + 2];
        for (int key : sorted) {
            ranks[((key - sorted[0]) >>> partShift) + 1]++;
        }
        for (int part = 1; part < ranks.length; part++) {
            ranks[part] += ranks[part - 1];
        }
    }

    /** The set of the first so many ids, which may repeat. */
    static KeyIndex of(int[] ids, int count) {
        return of(new Ints(ids), count);
    }

    static KeyIndex of(Ints ids, int count) {
        int lowest = count == 0 ? 0 : Integer.MAX_VALUE;
        int highest = 0;
        for (int i = 0; i < count; i++) {
            lowest = Math.min(lowest, ids.get(i));
            highest = Math.max(highest, ids.get(i));
        }
        int firstWord = lowest >>> 6;
        int wordCount = (highest >>> 6) - firstWord + 1;
        if (!fitsBitmap(wordCount, count)) {
            return new KeyIndex(sortedOnce(ids.toArray(count)));
        }
        long[] words = new long[wordCount];
        for (int i = 0; i < count; i++) {
            int id = ids.get(i);
            words[(id >>> 6) - firstWord] |= 1L << id;
        }
        KeyIndex bitmap = new KeyIndex(words, firstWord);
        return fitsBitmap(wordCount, bitmap.size) ? bitmap : new KeyIndex(bitmap.toArray());
    }

    static KeyIndex read(BlockReader in) throws IOException {
        int firstWord = in.array()[0];
        long[] words = in.longs();
        int[] sorted = in.array();
        return sorted.length == 0 ? new KeyIndex(words, firstWord) : new KeyIndex(sorted);
    }

    void write(BlockWriter out) throws IOException {
        out.write(firstWord);
        out.write(words);
        out.write(sorted);
    }

    int size() {
        return size;
    }

    /** How many keys are below this one, or -1 if it is no key. */
    int rank(int key) {
        int word = (key >>> 6) - firstWord;
        if (word < 0 || word >= words.length) {
            return sorted.length == 0 ? -1 : Math.max(-1, search(key));
        }
        long bits = words[word];
        // Whether a term has a row is hard to predict, so this does not branch on it.
        int absent = (int) (bits >>> key & 1) - 1;
        return (ranks[word] + Long.bitCount(bits & ((1L << key) - 1))) | absent;
    }

    /** The lowest key above the given id, or {@link Graph#ANY}. */
    int after(int id) {
        if (sorted.length > 0) {
            int found = search(id);
            int next = found < 0 ? -found - 1 : found + 1;
            return next == size ? Graph.ANY : sorted[next];
        }
        int next = Math.max(id + 1, firstWord << 6);
        long mask = -1L << next;
        for (int word = (next >>> 6) - firstWord; word < words.length; word++) {
            if ((words[word] & mask) != 0) {
                return ((word + firstWord) << 6) + Long.numberOfTrailingZeros(words[word] & mask);
            }
            mask = -1L;
        }
        return Graph.ANY;
    }

    /** Fills an array with the keys above the given id, as far as there are any, and tells how many. */
    int after(int id, int[] into) {
        int first = after(id);
        int rank = first == Graph.ANY ? size : rank(first);
        int count = Math.min(into.length, size - rank);
        if (sorted.length > 0) {
            System.arraycopy(sorted, rank, into, 0, count);
        } else if (count > 0) {
            int word = (first >>> 6) - firstWord;
            long bits = words[word] & -1L << first;
            for (int i = 0; i < count; i++) {
                while (bits == 0) {
                    bits = words[++word];
                }
                into[i] = ((word + firstWord) << 6) + Long.numberOfTrailingZeros(bits);
                bits &= bits - 1;
            }
        }
        return count;
    }

    /** No key is this high. */
    int limit() {
        return sorted.length > 0 ? sorted[size - 1] + 1 : (firstWord + words.length) << 6;
    }

    /** The keys, in order. */
    int[] toArray() {
        int[] keys = new int[size];
        after(Graph.ANY, keys);
        return keys;
    }

    long bytes() {
        return 64 + (long) Long.BYTES * words.length + (long) Integer.BYTES * (ranks.length + sorted.length);
    }

    private static int[] sortedOnce(int[] ids) {
        Arrays.sort(ids);
        int distinct = 1;
        for (int id : ids) {
            if (id != ids[distinct - 1]) {
                ids[distinct++] = id;
            }
        }
        return Arrays.copyOf(ids, distinct);
    }

    private static boolean fitsBitmap(int wordCount, int keys) {
        return (long) wordCount * BYTES_PER_WORD <= SMALL_BITMAP_BYTES + (long) keys * MOST_BYTES_PER_KEY;
    }

    /** As {@link Arrays#binarySearch}. */
    private int search(int key) {
        if (key < sorted[0] || key > sorted[size - 1]) {
            return key < sorted[0] ? -1 : -size - 1;
        }
        int part = (key - sorted[0]) >>> partShift;
        return Arrays.binarySearch(sorted, ranks[part], ranks[part + 1], key);
    }
}
