package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.execution.Demand;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.BatchBuilder;
import io.github.rdf4jepp.internal.execution.batch.RowSelection;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.PredicateCounts;
import io.github.rdf4jepp.internal.graph.SparseRows;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.tuning.Batching;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Joins a batch with adjacency arrays, in short loops whose reads do not wait for each other. Triples that differ only in
 * what nothing reads are counted from the arrays' sizes.
 */
final class ArrayJoin implements Operator {
    /** Rows of up to so many edges are copied without a loop, whose length would be hard to predict. */
    private static final int FEW_EDGES = 3;

    private final int[] row;
    private final Guard guard;
    private final Node.Triple pattern;
    private final SlotSet wanted;
    private final Demand demand;
    private final boolean wantsPredicate;
    private final Adjacency arrays;
    private final RowSelection weighted = new RowSelection();
    private final @Nullable BatchBuilder[] builders = new BatchBuilder[3];
    private Batch input = Batch.ONE_ROW;
    private Kind kind = Kind.CLOSED;
    private boolean forward;

    /** The terms whose edges are being read, and what is left of those of each. */
    private int[] keys = {};

    private int[] listed = {};
    private int[] starts = {};
    private int[] limits = {};
    private int keyCount;
    private int nextKey;

    /** The input's row that a scan is at. */
    private int source;

    private enum Kind {
        CLOSED,
        /** Nothing is read, so each row only gets a weight. */
        WEIGHTS,
        /** The rows bind one end. */
        EDGES,
        /** They bind neither. */
        SCAN,
        /** They bind neither, and only the predicate is read. */
        PREDICATES
    }

    ArrayJoin(Frame frame, TripleScan.Plan plan, Adjacency arrays) {
        this.row = frame.row;
        this.guard = frame.execution.guard;
        this.pattern = plan.pattern();
        this.demand = plan.demand();
        this.wanted = plan.binds().and(demand.live());
        this.wantsPredicate = wanted.has(pattern.predicate());
        this.arrays = arrays;
    }

    @Override
    public void open(Batch rows) {
        boolean bySubject = rows.binds(pattern.subject(), row);
        boolean byObject = rows.binds(pattern.object(), row);
        boolean readsSubject = !bySubject && wanted.has(pattern.subject());
        boolean readsObject = !byObject && wanted.has(pattern.object());
        input = rows;
        forward = bySubject || (!byObject && (readsSubject || !readsObject));
        nextKey = 0;
        keyCount = 0;
        source = 0;
        if (bySubject || byObject) {
            keys = rows.column(keySlot(), row);
            findEdges(rows.size);
        }
        if (!readsSubject && !readsObject && !wantsPredicate) {
            kind = Kind.WEIGHTS;
        } else {
            kind = bySubject || byObject ? Kind.EDGES : readsSubject || readsObject ? Kind.SCAN : Kind.PREDICATES;
            builder().open(rows.size);
        }
    }

    @Override
    public @Nullable Batch next() {
        if (kind == Kind.WEIGHTS) {
            close();
            return weigh();
        } else if (kind == Kind.CLOSED) {
            return null;
        }
        BatchBuilder matches = builder();
        matches.clear();
        matches.reserve(matches.room());
        if (kind == Kind.EDGES) {
            expand(matches);
        } else if (kind == Kind.SCAN) {
            scan(matches);
        } else {
            listPredicates(matches);
        }
        return matches.size == 0 ? null : matches;
    }

    @Override
    public void close() {
        kind = Kind.CLOSED;
    }

    private int keySlot() {
        return forward ? pattern.subject() : pattern.object();
    }

    private int targetSlot() {
        return forward ? pattern.object() : pattern.subject();
    }

    private SparseRows rows() {
        return arrays.rows(forward ? Position.SUBJECT : Position.OBJECT);
    }

    /** An end that the rows bind gets no column. */
    private BatchBuilder builder() {
        int index = kind != Kind.EDGES ? 0 : forward ? 1 : 2;
        BatchBuilder known = builders[index];
        if (known == null) {
            SlotSet slots = kind != Kind.EDGES ? wanted : wanted.minus(SlotSet.of(keySlot()));
            known = new BatchBuilder(slots.toArray(), demand.pace(), guard);
            builders[index] = known;
        }
        return known;
    }

    private void findEdges(int count) {
        starts = Batch.room(starts, count);
        limits = Batch.room(limits, count);
        guard.spend(count);
        keyCount = count;
        rows().findEdges(keys, count, starts, limits);
    }

    private @Nullable Batch weigh() {
        long[] weights = weighted.weights(input.size);
        if (keyCount == 0) {
            Arrays.fill(weights, 0, input.size, arrays.size());
        } else if (forward && input.binds(pattern.object(), row)) {
            weighPairs(weights);
        } else {
            for (int i = 0; i < keyCount; i++) {
                weights[i] = limits[i] - starts[i];
            }
        }
        Batch result = weighted.weighted(input.size);
        weighted.counts = demand.ignoresRepeats() ? Batch.ONES : weighted.counts;
        return result;
    }

    private void weighPairs(long[] weights) {
        SparseRows rows = rows();
        int[] objects = input.column(pattern.object(), row);
        for (int i = 0; i < keyCount; i++) {
            int found = 0;
            if (limits[i] - starts[i] > Batching.SHORT_ROW) {
                found = arrays.count(keys[i], objects[i], guard);
            } else {
                for (int edge = starts[i]; edge < limits[i]; edge++) {
                    found += rows.target(edge) == objects[i] ? 1 : 0;
                }
            }
            weights[i] = found;
        }
    }

    /** Adds as many edges as there is room for, each with the index of its key as its source. */
    private void expand(BatchBuilder matches) {
        int target = matches.indexOf(targetSlot());
        int[] edges = matches.columns[target >= 0 ? target : matches.indexOf(pattern.predicate())];
        int size = listEdges(edges, matches.sources, matches.room());
        SparseRows rows = rows();
        if (wantsPredicate) {
            int[] predicates = matches.columns[matches.indexOf(pattern.predicate())];
            for (int i = 0; i < size; i++) {
                predicates[i] = rows.predicate(edges[i]);
            }
        }
        for (int i = 0; target >= 0 && i < size; i++) {
            edges[i] = rows.target(edges[i]);
        }
        guard.spend(size);
        matches.size = size;
        if (target < 0 && size > 1) {
            mergeEqualPredicates(matches, edges);
        }
    }

    /** The triples of one term mostly come predicate by predicate. */
    private void mergeEqualPredicates(BatchBuilder matches, int[] predicates) {
        long[] counts = matches.writableCounts();
        int[] sources = matches.sources;
        int last = 0;
        for (int i = 1; i < matches.size; i++) {
            boolean isNew = predicates[i] != predicates[last] || sources[i] != sources[last];
            last += isNew ? 1 : 0;
            counts[last] = isNew ? 1 : counts[last] + 1;
            predicates[last] = predicates[i];
            sources[last] = sources[i];
        }
        matches.size = last + 1;
        matches.counts = demand.ignoresRepeats() ? Batch.ONES : counts;
    }

    private void listPredicates(BatchBuilder matches) {
        PredicateCounts sizes = arrays.predicateCounts(guard);
        int[] predicates = matches.columns[matches.indexOf(pattern.predicate())];
        long[] counts = matches.writableCounts();
        while (matches.room() > 0 && source < input.size && sizes.predicates().length > 0) {
            predicates[matches.size] = sizes.predicates()[nextKey];
            counts[matches.size] = demand.ignoresRepeats() ? 1 : sizes.counts()[nextKey];
            matches.sources[matches.size++] = source;
            nextKey = (nextKey + 1) % sizes.predicates().length;
            source += nextKey == 0 ? 1 : 0;
        }
        guard.spend(matches.size);
    }

    private int listEdges(int[] edges, int[] sources, int room) {
        int size = 0;
        int key = nextKey;
        for (; key < keyCount; key++) {
            int edge = starts[key];
            int degree = limits[key] - edge;
            if (degree <= FEW_EDGES && size + FEW_EDGES <= room) {
                // This may write too many edges, which the next row overwrites.
                for (int i = 0; i < FEW_EDGES; i++) {
                    edges[size + i] = edge + i;
                    sources[size + i] = key;
                }
                size += degree;
                continue;
            }
            int taken = Math.min(degree, room - size);
            for (int i = 0; i < taken; i++) {
                edges[size] = edge + i;
                sources[size++] = key;
            }
            if (taken < degree) {
                starts[key] += taken;
                break;
            }
        }
        nextKey = key;
        return size;
    }

    private void scan(BatchBuilder matches) {
        while (nextKey == keyCount && source < input.size) {
            listKeys(matches.room());
            source += keyCount == 0 ? 1 : 0;
        }
        if (source == input.size) {
            return;
        }
        int key = matches.indexOf(keySlot());
        if (wantsPredicate || matches.has(targetSlot())) {
            expand(matches);
            for (int i = 0; key >= 0 && i < matches.size; i++) {
                matches.columns[key][i] = keys[matches.sources[i]];
            }
        } else {
            System.arraycopy(keys, 0, matches.columns[key], 0, keyCount);
            if (!demand.ignoresRepeats()) {
                long[] counts = matches.writableCounts();
                for (int i = 0; i < keyCount; i++) {
                    counts[i] = limits[i] - starts[i];
                }
            }
            matches.size = keyCount;
            nextKey = keyCount;
        }
        Arrays.fill(matches.sources, 0, matches.size, source);
    }

    private void listKeys(int most) {
        int last = keyCount == 0 ? Graph.ANY : keys[keyCount - 1];
        listed = listed.length == most ? listed : new int[most];
        keys = listed;
        nextKey = 0;
        SparseRows rows = rows();
        int count = rows.keysAfter(last, keys);
        if (count == 0 || arrays.patchWeight() > 0) {
            findEdges(count);
            return;
        }
        // The rows of keys that follow each other do so too, so only the first must be looked up.
        starts = Batch.room(starts, count);
        limits = Batch.room(limits, count);
        int first = rows.row(keys[0]);
        for (int i = 0; i < count; i++) {
            limits[i] = rows.start(first + i + 1);
        }
        starts[0] = rows.start(first);
        System.arraycopy(limits, 0, starts, 1, count - 1);
        guard.spend(count);
        keyCount = count;
    }
}
