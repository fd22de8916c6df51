package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.array.Allocator;
import io.github.rdf4jepp.internal.array.Ints;
import io.github.rdf4jepp.internal.path.Position;
import org.jspecify.annotations.Nullable;

/** Sorts triples into {@link SparseRows}, with a second copy of only one column at a time. */
final class RowSorter {
    private RowSorter() {}

    /**
     * Rows that take the buffer's arrays for their own.
     *
     * @param keys given if some terms are to have an empty row
     */
    static SparseRows sort(EdgeBuffer edges, Position by, @Nullable KeyIndex keys, Guard guard) {
        int size = edges.size();
        IdColumn targets = by == Position.SUBJECT ? edges.objects : edges.subjects;
        Ints places = (by == Position.SUBJECT ? edges.subjects : edges.objects).take();
        KeyIndex index = keys == null ? KeyIndex.of(places, size) : keys;
        Ints offsets =
                keys == null && index.size() == size ? null : rowEnds(index, places, size, edges.allocator, guard);
        boolean isSorted = true;
        for (int edge = size - 1; edge >= 0; edge--) {
            guard.tick();
            int row = index.rank(places.get(edge));
            int place = offsets == null ? row : offsets.add(row, -1);
            places.set(edge, place);
            isSorted &= place == edge;
        }
        if (!isSorted) {
            targets.moveTo(places, guard);
            edges.predicates.moveTo(places, guard);
            edges.contexts.moveTo(places, guard);
        }
        edges.allocator.free(places);
        return new SparseRows(index, offsets, targets.array(), edges.predicates.trimmed(), edges.contexts.trimmed());
    }

    /** The same triples by their other end, whose terms are given. The rows must have no patch. */
    static SparseRows transpose(SparseRows rows, KeyIndex keys, Allocator allocator, Guard guard) {
        int size = rows.size();
        Ints offsets = keys.size() == size ? null : rowEnds(keys, rows.targets, size, allocator, guard);
        Ints targets = allocator.allocate(size);
        IdColumn predicates = rows.predicates.blank(allocator);
        IdColumn contexts = rows.contexts.blank(allocator);
        // Each row's start moves up to its end as it fills, and so becomes the start of the next.
        for (int row = keys.size(); offsets != null && row >= 0; row--) {
            offsets.set(row, row < 2 ? 0 : offsets.get(row - 2));
        }
        int edge = 0;
        int key = Graph.ANY;
        for (int row = 0; row < rows.keys.size(); row++) {
            key = rows.keys.after(key);
            for (int limit = rows.start(row + 1); edge < limit; edge++) {
                guard.tick();
                int rank = keys.rank(rows.targets.get(edge));
                int place = offsets == null ? rank : offsets.add(rank + 1, 1) - 1;
                targets.set(place, key);
                predicates.copyFrom(rows.predicates, edge, place);
                contexts.copyFrom(rows.contexts, edge, place);
            }
        }
        return new SparseRows(keys, offsets, targets, predicates, contexts);
    }

    /** One past the last edge of each row, and then the number of edges. */
    private static Ints rowEnds(KeyIndex keys, Ints terms, int size, Allocator allocator, Guard guard) {
        Ints ends = allocator.allocate(keys.size() + 1);
        for (int edge = 0; edge < size; edge++) {
            ends.add(keys.rank(terms.get(edge)), 1);
        }
        guard.check();
        for (int row = 1; row < ends.length(); row++) {
            ends.add(row, ends.get(row - 1));
        }
        return ends;
    }
}
