package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.array.BlockReader;
import io.github.rdf4jepp.internal.array.BlockWriter;
import io.github.rdf4jepp.internal.path.Position;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * The distinct objects of one {@link Adjacency} in the order of {@code ORDER BY}. An object's place in that order is its
 * rank. Objects of equal value, such as 1 and 1.0, have neighbouring ranks in no particular order. It is immutable.
 */
public final class ValueIndex {
    static final int BYTES_PER_OBJECT = 2 * Integer.BYTES;

    private static final int BYTES_PER_SECTION = 128;

    private final int[] objects;

    /** For each rank, and for one past the last, how many triples have an object of a lower rank. */
    private final int[] triplesBefore;

    private final List<Section> sections = new ArrayList<>();

    /** The ranks that hold the objects of one family. */
    record Section(TermFamily family, int from, int to) {}

    private ValueIndex(int[] objects, int[] triplesBefore, Terms terms) {
        this.objects = objects;
        this.triplesBefore = triplesBefore;
        for (int from = 0; from < objects.length; ) {
            TermFamily family = TermFamily.of(terms.value(objects[from]));
            int to = firstRank(from + 1, objects.length, id -> !family.equals(TermFamily.of(terms.value(id))));
            sections.add(new Section(family, from, to));
            from = to;
        }
    }

    ValueIndex(BlockReader in) throws IOException {
        objects = in.array();
        triplesBefore = in.array();
        int[] ends = in.array();
        Iterator<String> names = in.texts().iterator();
        for (int i = 0; i < ends.length; i++) {
            TermFamily family = new TermFamily(TermFamily.Kind.valueOf(names.next()), names.next(), names.next());
            sections.add(new Section(family, i == 0 ? 0 : ends[i - 1], ends[i]));
        }
    }

    void write(BlockWriter out) throws IOException {
        out.write(objects);
        out.write(triplesBefore);
        out.write(sections.stream().mapToInt(Section::to).toArray());
        out.write(sections.stream()
                .map(Section::family)
                .flatMap(family -> Stream.of(family.kind().name(), family.datatype(), family.language()))
                .toList());
    }

    /** Sorts all objects of the adjacency. */
    static ValueIndex of(Adjacency adjacency, Terms terms, Guard guard) {
        SparseRows rows = adjacency.rows(Position.OBJECT);
        IdSet distinct = new IdSet(guard);
        for (int object = rows.keyAfter(Graph.ANY); object != Graph.ANY; object = rows.keyAfter(object)) {
            distinct.add(object);
        }
        int[] objects = distinct.toArray();
        distinct.release();
        TermSorter.sort(objects, terms, guard);
        int[] triplesBefore = new int[objects.length + 1];
        for (int rank = 0; rank < objects.length; rank++) {
            triplesBefore[rank + 1] = triplesBefore[rank] + rows.degree(objects[rank]);
        }
        return new ValueIndex(objects, triplesBefore, terms);
    }

    /**
     * The index of a later version of the adjacency, in which only the triples of some objects differ. Only those are
     * sorted. They are taken out unread first, because a store may have given the id of a removed term to another.
     */
    ValueIndex updated(Adjacency later, IdSet changed, Terms terms, Guard guard) {
        SparseRows rows = later.rows(Position.OBJECT);
        int[] inserted =
                Arrays.stream(changed.toArray()).filter(id -> rows.row(id) >= 0).toArray();
        TermSorter.sort(inserted, terms, guard);
        int[] merged = new int[objects.length + inserted.length];
        int[] degrees = new int[merged.length + 1];
        int kept = 0;
        for (int rank = 0; rank < objects.length; rank++) {
            if (!changed.contains(objects[rank])) {
                merged[kept++] = objects[rank];
                degrees[kept] = triples(rank, rank + 1);
            }
        }
        TermReader reader = new TermReader(terms);
        int size = kept + inserted.length;
        // From the back, so that each object moves once.
        for (int i = inserted.length - 1; i >= 0; i--) {
            guard.tick();
            int object = inserted[i];
            int place = firstIndex(merged, 0, kept, id -> reader.compare(id, object) > 0);
            System.arraycopy(merged, place, merged, place + i + 1, kept - place);
            System.arraycopy(degrees, place + 1, degrees, place + i + 2, kept - place);
            merged[place + i] = object;
            degrees[place + i + 1] = rows.degree(object);
            kept = place;
        }
        for (int rank = 0; rank < size; rank++) {
            degrees[rank + 1] += degrees[rank];
        }
        return new ValueIndex(Arrays.copyOf(merged, size), Arrays.copyOf(degrees, size + 1), terms);
    }

    /** How many distinct objects there are. */
    public int size() {
        return objects.length;
    }

    /** The id of the object of a rank. */
    public int object(int rank) {
        return objects[rank];
    }

    /** How many triples have an object of a rank from the first given up to before the second. */
    public int triples(int from, int to) {
        return triplesBefore[to] - triplesBefore[from];
    }

    /** How many triples have an object of one of these ranks. */
    public int triples(RankRanges ranks) {
        int sum = 0;
        for (int range = 0; range < ranks.count(); range++) {
            sum += triples(ranks.from(range), ranks.to(range));
        }
        return sum;
    }

    /** The ranks of all objects that may meet the condition. */
    public RankRanges select(ValueCondition condition, Terms terms) {
        return condition.ranksIn(this, terms);
    }

    List<Section> sections() {
        return sections;
    }

    /** The first of some ranks whose object passes the test, or their end. All later ones must pass it too. */
    int firstRank(int from, int to, IntPredicate test) {
        return firstIndex(objects, from, to, test);
    }

    long bytes() {
        return (long) BYTES_PER_OBJECT * objects.length + (long) BYTES_PER_SECTION * (sections.size() + 1);
    }

    private static int firstIndex(int[] values, int from, int to, IntPredicate test) {
        int low = from;
        for (int high = to; low < high; ) {
            int middle = (low + high) >>> 1;
            if (test.test(values[middle])) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
