package io.github.rdf4jepp.internal.graph;

import com.carrotsearch.hppc.sorting.IndirectSort;
import io.github.rdf4jepp.internal.tuning.Batching;
import io.github.rdf4jepp.internal.tuning.Threading;
import io.github.rdf4jepp.internal.value.Strings;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Sorts rows of ids in the order of {@code ORDER BY}. It is a radix sort from the most significant bits of the terms'
 * {@link SortKeys keys}. Rows with equal keys get new ones, from further along their text or from their next column, so
 * that few rows are ever compared in full.
 */
public final class TermSorter {
    /** The memory that a sort takes for each row, with the array of rows itself. */
    public static final int BYTES_PER_ROW = 2 * (Long.BYTES + Integer.BYTES) + 2 * Integer.BYTES;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private final Rows source;
    private final TermReader reader;
    private final int[] rows;
    private final Window window;
    private final long[] keys;
    private final int[] spareRows;
    private final long[] spareKeys;

    /** What is sorted. A row is any number that the source knows it by. */
    public interface Rows {
        /** How many columns there are. An earlier one counts for more. */
        int columns();

        /** The id in one cell, or {@link Graph#ANY}. */
        int id(int row, int column);

        /** Whether the column's order is reversed. */
        boolean isDescending(int column);

        /** An ascending key that agrees with {@link #compare}. Texts with equal keys must be in value order. */
        long key(int id);

        /** The whole order of two rows. */
        int compare(int one, int other);
    }

    /**
     * The places that must get their rows. Those before it and those after it get theirs too, but in any order.
     *
     * @param to one past the last
     */
    public record Window(long from, long to) {}

    /**
     * Rows that tie in all earlier columns.
     *
     * @param depth how many bytes their texts in the column are known to share
     * @param hasKeys whether the array of keys has theirs
     */
    private record Range(int from, int to, int column, int depth, boolean hasKeys) {
        Range part(int start, int end) {
            return new Range(start, end, column, depth, true);
        }
    }

    private TermSorter(Rows source, TermReader reader, int[] rows, Window window) {
        this.source = source;
        this.reader = reader;
        this.rows = rows;
        this.window = window;
        this.keys = new long[rows.length];
        this.spareRows = new int[rows.length > Batching.MOST_SORTED_BY_INSERTION ? rows.length : 0];
        this.spareKeys = new long[spareRows.length];
    }

    /**
     * Sorts the rows of a source.
     *
     * @param mayShare whether other threads may use the source and the reader
     */
    public static void sort(int[] rows, Window window, Rows source, TermReader reader, boolean mayShare, Guard guard) {
        if (rows.length < 2 || source.columns() == 0) {
            return;
        }
        TermSorter sorter = new TermSorter(source, reader, rows, window);
        Range all = new Range(0, rows.length, 0, 0, false);
        WorkerPool pool = guard.workers();
        long wanted = Math.min(rows.length, window.to) - window.from;
        if (mayShare && wanted >= pool.least(Threading.LEAST_SORTED_ROWS_TO_SHARE) && pool.idle() > 0) {
            sorter.finishWithHelp(all, guard);
        } else {
            sorter.finish(all, guard);
        }
    }

    /** Sorts ids. */
    static void sort(int[] ids, Terms terms, Guard guard) {
        TermReader reader = new TermReader(terms);
        boolean mayShare = !terms.isOnDisk() && Arrays.stream(ids).allMatch(id -> id < Terms.FIRST_LOCAL);
        sort(ids, new Window(0, ids.length), new Ids(reader), reader, mayShare, guard);
    }

    private record Ids(TermReader reader) implements Rows {
        @Override
        public int columns() {
            return 1;
        }

        @Override
        public int id(int row, int column) {
            return row;
        }

        @Override
        public boolean isDescending(int column) {
            return false;
        }

        @Override
        public long key(int id) {
            return reader.sortKey(id);
        }

        @Override
        public int compare(int one, int other) {
            return reader.compare(one, other);
        }
    }

    private void finish(Range range, Guard guard) {
        Deque<Range> open = new ArrayDeque<>();
        for (Range next = range; next != null; next = open.poll()) {
            split(next, open, guard);
        }
    }

    /** Ranges do not overlap, so each thread can finish some on its own once the large ones are split. */
    private void finishWithHelp(Range all, Guard guard) {
        WorkerPool pool = guard.workers();
        int largest = rows.length / (Threading.SORTED_RANGES_PER_THREAD * pool.size());
        List<Range> small = new ArrayList<>();
        Deque<Range> open = new ArrayDeque<>();
        for (Range next = all; next != null; next = open.poll()) {
            if (next.to - next.from > largest) {
                split(next, open, guard);
            } else {
                small.add(next);
            }
        }
        AtomicInteger taken = new AtomicInteger();
        Guard[] guards = new Guard[pool.size()];
        Arrays.setAll(guards, member -> member == 0 ? guard : guard.fork(0));
        pool.run(
                pool.size() - 1,
                member -> {
                    for (int i = taken.getAndIncrement(); i < small.size(); i = taken.getAndIncrement()) {
                        finish(small.get(i), guards[member]);
                    }
                },
                () -> Arrays.stream(guards, 1, guards.length).forEach(Guard::cancel));
    }

    /** Sorts a range as far as one pass can, and adds the parts of it that are still to be sorted. */
    private void split(Range range, Deque<Range> open, Guard guard) {
        if (range.to <= window.from || range.from >= window.to) {
            return;
        }
        guard.spend(range.to - range.from);
        if (!range.hasKeys) {
            long flip = source.isDescending(range.column) ? -1 : 0;
            for (int i = range.from; i < range.to; i++) {
                guard.tick();
                keys[i] = source.key(source.id(rows[i], range.column)) ^ flip;
            }
        }
        if (range.to - range.from > Batching.MOST_SORTED_BY_INSERTION) {
            distribute(range, open, guard);
            return;
        }
        insertionSort(range.from, range.to);
        for (int from = range.from, to = from + 1; to <= range.to; to++) {
            if (to == range.to || keys[to] != keys[from]) {
                if (to - from > 1) {
                    breakTies(range.part(from, to), open, guard);
                }
                from = to;
            }
        }
    }

    private void insertionSort(int from, int to) {
        for (int next = from + 1; next < to; next++) {
            long key = keys[next];
            int row = rows[next];
            int at = next;
            for (; at > from && keys[at - 1] > key; at--) {
                keys[at] = keys[at - 1];
                rows[at] = rows[at - 1];
            }
            keys[at] = key;
            rows[at] = row;
        }
    }

    /** A counting sort by the highest bits in which the keys differ. */
    private void distribute(Range range, Deque<Range> open, Guard guard) {
        int from = range.from;
        int size = range.to - from;
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        for (int i = from; i < range.to; i++) {
            least = Math.min(least, keys[i]);
            greatest = Math.max(greatest, keys[i]);
        }
        if (least == greatest) {
            breakTies(range, open, guard);
            return;
        }
        int bits = Math.min(Batching.MOST_RADIX_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(size));
        int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(greatest - least) - bits);
        int[] places = new int[1 << bits];
        for (int i = from; i < range.to; i++) {
            places[(int) ((keys[i] - least) >>> shift)]++;
        }
        int start = from;
        for (int bucket = 0, end = from; bucket < places.length; bucket++) {
            int count = places[bucket];
            places[bucket] = end;
            // Small neighbours stay one range, which one insertion sort finishes.
            if (end + count - start > Batching.MOST_SORTED_BY_INSERTION) {
                push(range, start, end, open);
                start = end;
            }
            end += count;
        }
        push(range, start, range.to, open);
        for (int i = from; i < range.to; i++) {
            int place = places[(int) ((keys[i] - least) >>> shift)]++;
            spareKeys[place] = keys[i];
            spareRows[place] = rows[i];
        }
        System.arraycopy(spareKeys, from, keys, from, size);
        System.arraycopy(spareRows, from, rows, from, size);
    }

    private static void push(Range range, int from, int to, Deque<Range> open) {
        if (to - from > 1) {
            open.push(range.part(from, to));
        }
    }

    /** Goes on with rows whose keys are equal. */
    private void breakTies(Range range, Deque<Range> open, Guard guard) {
        int first = source.id(rows[range.from], range.column);
        int same = range.from + 1;
        while (same < range.to && source.id(rows[same], range.column) == first) {
            same++;
        }
        if (same == range.to) {
            if (range.column + 1 < source.columns()) {
                open.push(new Range(range.from, range.to, range.column + 1, 0, false));
            }
            return;
        }
        boolean isByText =
                range.to - range.from > Batching.MOST_TIES_COMPARED && (range.depth > 0 || areLikeTexts(range));
        int depth = isByText ? sharedBytes(range, guard) : -1;
        if (depth < 0) {
            int[] sorted = IndirectSort.mergesort(Arrays.copyOfRange(rows, range.from, range.to), (one, other) -> {
                guard.tick();
                return source.compare(one, other);
            });
            System.arraycopy(sorted, 0, rows, range.from, sorted.length);
            return;
        }
        readTextKeys(range, depth, guard);
        open.push(new Range(range.from, range.to, range.column, depth, true));
    }

    /** Whether the terms are ordered by their text alone: all are IRIs, or blank nodes, or strings of one language. */
    private boolean areLikeTexts(Range range) {
        int first = reader.tagged(source.id(rows[range.from], range.column)).tag();
        int kind = Tags.kind(first);
        boolean isAlike = kind == Tags.IRI
                || kind == Tags.BLANK
                || (Tags.isText(first) && Tags.code(first) != TypeCodes.UNLISTED);
        for (int i = range.from + 1; isAlike && i < range.to; i++) {
            int tag = reader.tagged(source.id(rows[i], range.column)).tag();
            isAlike = Tags.kind(tag) == kind && Tags.code(tag) == Tags.code(first);
        }
        return isAlike;
    }

    /** How many bytes all texts begin with, or -1 if they are all the same. */
    private int sharedBytes(Range range, Guard guard) {
        Utf8Text first = textAt(range.from, range, new Utf8Text());
        Utf8Text text = new Utf8Text();
        int shared = first.to - first.from;
        boolean differ = false;
        for (int i = range.from + 1; i < range.to && (shared > range.depth || !differ); i++) {
            guard.tick();
            textAt(i, range, text);
            int at = Arrays.mismatch(
                    first.bytes, first.from + range.depth, first.to, text.bytes, text.from + range.depth, text.to);
            shared = at < 0 ? shared : Math.min(shared, range.depth + at);
            differ |= at >= 0;
        }
        return differ ? shared : -1;
    }

    /** A key is the next seven bytes, padded with zeros, and then how many there are, so that a text precedes its extensions. */
    private void readTextKeys(Range range, int depth, Guard guard) {
        long flip = source.isDescending(range.column) ? Long.MAX_VALUE : Long.MIN_VALUE;
        Utf8Text text = new Utf8Text();
        for (int i = range.from; i < range.to; i++) {
            guard.tick();
            textAt(i, range, text);
            int length = Math.min(Long.BYTES - 1, text.to - text.from - depth);
            long bytes = (long) LONGS.get(text.bytes, text.from + depth) & ~(-1L >>> Byte.SIZE * length);
            keys[i] = (bytes | length) ^ flip;
        }
    }

    private Utf8Text textAt(int place, Range range, Utf8Text into) {
        int id = source.id(rows[place], range.column);
        if (!reader.show(id, into)) {
            // Each half of a surrogate pair becomes a character, so that one which stands alone keeps its place in the
            // order.
            int[] ranks = reader.text(id)
                    .chars()
                    .map(unit -> Strings.rank((char) unit))
                    .toArray();
            byte[] bytes = new String(ranks, 0, ranks.length).getBytes(StandardCharsets.UTF_8);
            into.bytes = Arrays.copyOf(bytes, bytes.length + Utf8Text.PADDING);
            into.from = 0;
            into.to = bytes.length;
        }
        return into;
    }
}
