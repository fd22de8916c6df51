package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.array.BlockReader;
import io.github.rdf4jepp.internal.array.BlockWriter;
import io.github.rdf4jepp.internal.array.Ints;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Triples grouped by the term at one end, as compressed sparse rows. A patch may replace some rows. Its rows and edges are
 * numbered after the others, so the numbers need not be dense.
 */
public final class SparseRows {
    final KeyIndex keys;
    final Ints targets;
    final IdColumn predicates;
    final IdColumn contexts;

    private final int ownRows;
    private final int ownEdges;

    /** The targets if they are on the heap, for the loops that read nothing else. */
    private final int[] near;
    /** Null if each row has one edge, as for a parent in a tree. */
    private final @Nullable Ints offsets;

    private final @Nullable SparseRows patch;

    /** These rows without the patch. */
    private final SparseRows base;

    private volatile @Nullable GraphIndex graphIndex;

    SparseRows(KeyIndex keys, @Nullable Ints offsets, Ints targets, IdColumn predicates, IdColumn contexts) {
        this.keys = keys;
        this.ownRows = keys.size();
        this.ownEdges = targets.length();
        this.near = targets.heap();
        this.offsets = offsets;
        this.targets = targets;
        this.predicates = predicates;
        this.contexts = contexts;
        this.patch = null;
        this.base = this;
    }

    /** The base's rows, but for the terms that the patch has a row for, be it empty. Neither has a patch of its own. */
    SparseRows(SparseRows base, SparseRows patch) {
        this.keys = base.keys;
        this.ownRows = base.ownRows;
        this.ownEdges = base.ownEdges;
        this.near = base.near;
        this.offsets = base.offsets;
        this.targets = base.targets;
        this.predicates = base.predicates;
        this.contexts = base.contexts;
        this.patch = patch;
        this.base = base;
    }

    static SparseRows read(BlockReader in) throws IOException {
        KeyIndex keys = KeyIndex.read(in);
        Ints offsets = in.ints();
        return new SparseRows(
                keys, offsets.length() == 0 ? null : offsets, in.ints(), IdColumn.read(in), IdColumn.read(in));
    }

    /** Writes the rows without a patch. */
    void write(BlockWriter out) throws IOException {
        keys.write(out);
        out.write(offsets == null ? new Ints(new int[0]) : offsets);
        out.write(targets);
        predicates.write(out);
        contexts.write(out);
    }

    /** The term's row, or -1 if it has no triples. */
    public int row(int term) {
        SparseRows changed = patch;
        return changed == null ? keys.rank(term) : patchedRow(changed, term);
    }

    /** The first edge of a row. That of the next number is one past its last. */
    public int start(int row) {
        if (row > ownRows) {
            return ownEdges + patch().start(row - ownRows - 1);
        }
        return offsets == null ? row : offsets.get(row);
    }

    /** As {@link #start}, where row -1 has no edges. Whether a term has a row is hard to predict, so this takes no branch. */
    public int startOrNone(int row) {
        return start(row & ~(row >> (Integer.SIZE - 1)));
    }

    /** How many edges there are, but for a patch. */
    public int size() {
        return ownEdges;
    }

    /** How many terms have a row, but for a patch. */
    public int keyCount() {
        return ownRows;
    }

    /** The term at the other end of an edge. */
    public int target(int edge) {
        return edge < near.length ? near[edge] : farTarget(edge);
    }

    /** The predicate of an edge. */
    public int predicate(int edge) {
        return edge < ownEdges ? predicates.get(edge) : patch().predicate(edge - ownEdges);
    }

    /** The context of an edge. */
    public int context(int edge) {
        return edge < ownEdges ? contexts.get(edge) : patch().context(edge - ownEdges);
    }

    /** Adds the other end of each triple of {@code terms[from..to)} to the set. */
    public void addTargets(int[] terms, int from, int to, IdSet into) {
        for (int i = from; i < to; i++) {
            addTargets(terms[i], into);
        }
    }

    /** Adds the other end of each triple of the term to the set. */
    public void addTargets(int term, IdSet into) {
        int row = row(term);
        if (row >= ownRows) {
            patch().addTargets(term, into);
        } else if (row >= 0 && near.length == ownEdges) {
            into.addAll(near, start(row), start(row + 1));
        } else if (row >= 0) {
            for (int edge = start(row), limit = start(row + 1); edge < limit; edge++) {
                into.add(targets.get(edge));
            }
        }
    }

    /** Finds the first edge of each of the first so many terms, and one past its last. The reads do not wait for each other. */
    public void findEdges(int[] terms, int count, int[] starts, int[] limits) {
        for (int i = 0; i < count; i++) {
            starts[i] = row(terms[i]);
        }
        for (int i = 0; i < count; i++) {
            int row = starts[i];
            starts[i] = startOrNone(row);
            limits[i] = start(row + 1);
        }
    }

    /** How many of the edges from one number to another lead to the term. */
    int count(int from, int to, int term) {
        int found = 0;
        for (int edge = from; edge < to; edge++) {
            found += target(edge) == term ? 1 : 0;
        }
        return found;
    }

    /** How many triples the term has. */
    public int degree(int term) {
        int row = row(term);
        return row < 0 ? 0 : start(row + 1) - start(row);
    }

    /** The lowest term above the given one that has a row, or {@link Graph#ANY}. */
    public int keyAfter(int term) {
        SparseRows changed = patch;
        int key = term;
        do {
            int own = keys.after(key);
            int other = changed == null ? Graph.ANY : changed.keys.after(key);
            key = Integer.compareUnsigned(own, other) < 0 ? own : other;
        } while (changed != null && key != Graph.ANY && row(key) < 0);
        return key;
    }

    /** Fills an array with the next terms that have a row, as far as there are any, and tells how many. */
    public int keysAfter(int term, int[] into) {
        if (patch == null) {
            return keys.after(term, into);
        }
        int count = 0;
        for (int key = keyAfter(term); key != Graph.ANY && count < into.length; key = keyAfter(key)) {
            into[count++] = key;
        }
        return count;
    }

    /** Whether there are triples, and it is known that all have this predicate. */
    public boolean hasOnlyPredicate(int predicate) {
        return predicates.isUniform()
                && ownEdges > 0
                && predicates.get(0) == predicate
                && (patch == null || patch.ownEdges == 0 || patch.hasOnlyPredicate(predicate));
    }

    /** Whether all triples have the same context. */
    public boolean hasOneContext() {
        return contexts.isUniform()
                && (patch == null
                        || patch.ownEdges == 0
                        || (patch.hasOneContext() && patch.contexts.get(0) == contexts.get(0)));
    }

    /** The rows without the patch, and then the patch if there is one. */
    List<SparseRows> parts() {
        return patch == null ? List.of(this) : List.of(base, patch);
    }

    /** The one of the {@link #parts} that has the term's current row. */
    SparseRows partWith(int term) {
        return patch != null && patch.keys.rank(term) >= 0 ? patch : base;
    }

    /** For one of the {@link #parts}. It is built on first use. */
    GraphIndex graphIndex() {
        GraphIndex index = graphIndex;
        return index == null ? makeGraphIndex() : index;
    }

    /** The memory of the graph index, without a patch's. */
    long graphIndexBytes() {
        GraphIndex index = graphIndex;
        return index == null ? 0 : index.bytes();
    }

    /** The heap of rows for these triples under the given keys, without a patch. */
    long bytesBy(KeyIndex index) {
        long offsetCount = index.size() == ownEdges ? 0 : index.size() + 1L;
        return 160
                + index.bytes()
                + (targets.isMapped() ? 0 : Integer.BYTES * (offsetCount + ownEdges))
                + predicates.bytes()
                + contexts.bytes();
    }

    private synchronized GraphIndex makeGraphIndex() {
        GraphIndex index = graphIndex;
        if (index == null) {
            index = new GraphIndex(this);
            graphIndex = index;
        }
        return index;
    }

    private int farTarget(int edge) {
        return edge < ownEdges ? targets.get(edge) : patch().target(edge - ownEdges);
    }

    private int patchedRow(SparseRows changed, int term) {
        int row = changed.keys.rank(term);
        if (row < 0) {
            return keys.rank(term);
        }
        return changed.start(row) == changed.start(row + 1) ? -1 : ownRows + 1 + row;
    }

    private SparseRows patch() {
        return Objects.requireNonNull(patch);
    }
}
