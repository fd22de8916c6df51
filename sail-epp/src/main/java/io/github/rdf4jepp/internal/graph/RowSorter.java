package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.path.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sorts triples into {@link SparseRows}, with a second copy of only one column at a time. */
final class RowSorter {
    private RowSorter() {}

    /**
     * Rows in the buffer's own arrays.
     *
     * @param keys given if some terms are to have an empty row
     */
    static SparseRows sort(EdgeBuffer edges, Position by, @Nullable KeyIndex keys, Guard guard) {
        int size = edges.size();
        IdColumn targets = by == Position.SUBJECT ? edges.objects : edges.subjects;
        int[] places = (by == Position.SUBJECT ? edges.subjects : edges.objects).take();
        KeyIndex index = keys == null ? KeyIndex.of(places, size) : keys;
        int[] offsets = keys == null && index.size() == size ? null : rowEnds(index, places, size);
        for (int edge = size - 1; edge >= 0; edge--) {
            int row = index.rank(places[edge]);
            places[edge] = offsets == null ? row : --offsets[row];
        }
        boolean isInPlace = true;
        for (int edge = 0; edge < size && isInPlace; edge++) {
            isInPlace = places[edge] == edge;
        }
        for (IdColumn column : isInPlace ? List.<IdColumn>of() : List.of(targets, edges.predicates, edges.contexts)) {
            guard.spend(size);
            column.moveTo(places);
        }
        return new SparseRows(index, offsets, targets.array(), edges.predicates.trimmed(), edges.contexts.trimmed());
    }

    /** The same triples by their other end, whose terms are given. The rows must have no patch. */
    static SparseRows transpose(SparseRows rows, KeyIndex keys) {
        int size = rows.targets.length;
        int[] offsets = keys.size() == size ? null : rowEnds(keys, rows.targets, size);
        int[] targets = new int[size];
        IdColumn predicates = rows.predicates.blank();
        IdColumn contexts = rows.contexts.blank();
        if (offsets != null) {
            // Each row's start moves up to its end as it fills, and so becomes the start of the next.
            System.arraycopy(offsets, 0, offsets, 2, keys.size() - 1);
            offsets[0] = 0;
            offsets[1] = 0;
        }
        int edge = 0;
        int key = Graph.ANY;
        for (int row = 0; row < rows.keys.size(); row++) {
            key = rows.keys.after(key);
            for (int limit = rows.start(row + 1); edge < limit; edge++) {
                int rank = keys.rank(rows.targets[edge]);
                int place = offsets == null ? rank : offsets[rank + 1]++;
                targets[place] = key;
                predicates.copyFrom(rows.predicates, edge, place);
                contexts.copyFrom(rows.contexts, edge, place);
            }
        }
        return new SparseRows(keys, offsets, targets, predicates, contexts);
    }

    /** One past the last edge of each row, and then the number of edges. */
    private static int[] rowEnds(KeyIndex keys, int[] terms, int size) {
        int[] ends = new int[keys.size() + 1];
        for (int edge = 0; edge < size; edge++) {
            ends[keys.rank(terms[edge])]++;
        }
        for (int row = 1; row < ends.length; row++) {
            ends[row] += ends[row - 1];
        }
        return ends;
    }
}
