package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.execution.Demand;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.IndexCursor;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.BatchBuilder;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.SparseRows;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.tuning.Batching;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Matches two triple patterns that close a cycle: each has one bound end, and they share the other. For each row it goes
 * through the shorter of the two lists of neighbours and searches the longer, so that no hub's list is ever expanded only
 * to be tested. Without arrays it joins the patterns one after the other.
 */
public final class Intersection implements Operator {
    private final Plan plan;
    private final Frame frame;
    private final Guard guard;
    private final Side first;
    private final Side second;
    private final BatchBuilder matches;
    private @Nullable Operator fallback;
    private @Nullable Operator current;
    private int size;
    private int source;

    /**
     * The plan of an intersection.
     *
     * @param fallback the plan of the two patterns as a join
     */
    public record Plan(Node.Intersection node, Demand demand, PhysicalPlan fallback) implements PhysicalPlan {
        @Override
        public Operator operator(Frame frame) {
            return new Intersection(this, frame);
        }
    }

    /** One pattern, with what is left of the neighbours of each row's bound end. */
    private final class Side {
        final Links links;
        final boolean isForward;
        final int keySlot;
        int[] keys = {};
        int[] starts = {};
        int[] limits = {};

        Side(Node.Triple pattern) {
            links = IndexCursor.linksOf(pattern, frame);
            isForward = pattern.object() == plan.node.shared();
            keySlot = isForward ? pattern.subject() : pattern.object();
        }

        Adjacency arrays() {
            return Objects.requireNonNull(links.adjacency());
        }

        SparseRows rows() {
            return arrays().rows(isForward ? Position.SUBJECT : Position.OBJECT);
        }

        void open(Batch input) {
            keys = input.column(keySlot, frame.row);
            starts = Batch.room(starts, input.size);
            limits = Batch.room(limits, input.size);
            rows().findEdges(keys, input.size, starts, limits);
        }

        int length() {
            return limits[source] - starts[source];
        }

        /** How many triples lead from the current row's end to the term. */
        int count(SparseRows rows, int term) {
            if (length() > Batching.MOST_SCANNED_NEIGHBOURS) {
                return isForward
                        ? arrays().count(keys[source], term, guard)
                        : arrays().count(term, keys[source], guard);
            }
            int found = 0;
            for (int edge = starts[source]; edge < limits[source]; edge++) {
                found += rows.target(edge) == term ? 1 : 0;
            }
            return found;
        }
    }

    private Intersection(Plan plan, Frame frame) {
        this.plan = plan;
        this.frame = frame;
        this.guard = frame.execution.guard;
        this.first = new Side(plan.node.first());
        this.second = new Side(plan.node.second());
        this.matches = new BatchBuilder(
                plan.demand.live().and(SlotSet.of(plan.node.shared())).toArray(), plan.demand.pace(), guard);
    }

    @Override
    public void open(Batch rows) {
        if (first.links.adjacency() == null || second.links.adjacency() == null) {
            fallback = fallback == null ? plan.fallback.operator(frame) : fallback;
            current = fallback;
            current.open(rows);
            return;
        }
        current = null;
        first.open(rows);
        second.open(rows);
        guard.spend(2 * rows.size);
        size = rows.size;
        source = 0;
        matches.open(size);
    }

    @Override
    public @Nullable Batch next() {
        if (current != null) {
            return current.next();
        }
        matches.clear();
        matches.reserve(matches.room());
        SparseRows firstRows = first.rows();
        SparseRows secondRows = second.rows();
        while (source < size && !matches.isFull()) {
            // What is left of the shorter list stays the shorter, so a row goes on where it stopped.
            boolean isDone = first.length() <= second.length()
                    ? intersect(first, firstRows, second, secondRows)
                    : intersect(second, secondRows, first, firstRows);
            source += isDone ? 1 : 0;
        }
        return matches.size == 0 ? null : matches;
    }

    @Override
    public void close() {
        source = size;
        if (current != null) {
            current.close();
        }
    }

    /** Adds the current row's matches as far as there is room, and tells whether those were all. */
    private boolean intersect(Side shorter, SparseRows listed, Side longer, SparseRows searched) {
        boolean isRead = matches.slots.length > 0;
        int edge = shorter.starts[source];
        int limit = shorter.limits[source];
        long total = 0;
        for (; edge < limit && matches.room() > 0; edge++) {
            guard.tick();
            int term = listed.target(edge);
            int count = longer.count(searched, term);
            total += count;
            if (count > 0 && isRead) {
                matches.columns[0][matches.size] = term;
                add(count);
            } else if (count > 0 && plan.demand.ignoresRepeats()) {
                edge = limit;
            }
        }
        if (total > 0 && !isRead) {
            add(total);
        }
        shorter.starts[source] = edge;
        return edge >= limit;
    }

    private void add(long count) {
        if (!plan.demand.ignoresRepeats() && (count != 1 || !matches.countsOnce())) {
            matches.writableCounts()[matches.size] = count;
        }
        matches.sources[matches.size++] = source;
    }
}
