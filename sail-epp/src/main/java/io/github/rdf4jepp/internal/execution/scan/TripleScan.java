package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.execution.ActiveGraphs;
import io.github.rdf4jepp.internal.execution.Demand;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.RowByRow;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.Pace;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.plan.Location;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import org.jspecify.annotations.Nullable;

/** Matches a triple pattern: a whole batch at once where the graph has arrays for it, and otherwise row by row. */
public final class TripleScan implements Operator {
    private final Plan plan;
    private final Frame frame;
    private final Node.Triple pattern;

    /** Null if arrays are of no use to the pattern. */
    private final @Nullable Links links;

    private @Nullable ArrayJoin byArrays;
    private @Nullable Operator byRows;
    private @Nullable Operator current;

    /**
     * The plan of a pattern.
     *
     * @param binds the slots that it may bind
     */
    public record Plan(Node.Triple pattern, SlotSet binds, Demand demand) implements PhysicalPlan {
        @Override
        public Operator operator(Frame frame) {
            return new TripleScan(this, frame);
        }
    }

    private TripleScan(Plan plan, Frame frame) {
        this.plan = plan;
        this.frame = frame;
        this.pattern = plan.pattern;
        Location place = pattern.place();
        int predicate = pattern.predicate();
        boolean hasOneGraph = place.graph() == Slots.NONE || frame.slots.constantAt(place.graph()) != null;
        if (place.web() != null
                || !hasOneGraph
                || !TripleCursor.repeated(pattern.subject(), predicate, pattern.object())
                        .isEmpty()) {
            links = null;
        } else {
            ActiveGraphs graphs = frame.execution.graphs(place);
            Graph graph = place.graph() == Slots.NONE ? graphs.union() : graphs.graph(frame.row[place.graph()]);
            links = graph.isLocal()
                    ? graph.links(frame.slots.constantAt(predicate) == null ? Graph.ANY : frame.row[predicate])
                    : null;
        }
    }

    @Override
    public void open(Batch rows) {
        Adjacency arrays = null;
        if (byArrays == null && links != null && suitsArrays(rows)) {
            if (rows.leavesUnbound(pattern.subject(), frame.row) && rows.leavesUnbound(pattern.object(), frame.row)) {
                links.expectScan(plan.demand.pace() == Pace.FULL);
            }
            arrays = links.adjacency();
        }
        if (arrays != null) {
            byArrays = new ArrayJoin(frame, plan, arrays);
        }
        current = byArrays != null && (arrays != null || suitsArrays(rows)) ? byArrays : byRows();
        current.open(rows);
    }

    @Override
    public @Nullable Batch next() {
        return current == null ? null : current.next();
    }

    @Override
    public void close() {
        if (current != null) {
            current.close();
        }
    }

    @Override
    public void announce(Batch rows) {
        if (pattern.place().web() != null) {
            byRows().announce(rows);
        }
    }

    /** Whether the rows agree on which ends they bind, and leave a variable predicate open. */
    private boolean suitsArrays(Batch rows) {
        int[] row = frame.row;
        boolean bySubject = rows.binds(pattern.subject(), row);
        boolean byObject = rows.binds(pattern.object(), row);
        return (bySubject || rows.leavesUnbound(pattern.subject(), row))
                && (byObject || rows.leavesUnbound(pattern.object(), row))
                && (frame.slots.constantAt(pattern.predicate()) != null
                        || (rows.leavesUnbound(pattern.predicate(), row) && !(bySubject && byObject)));
    }

    private Operator byRows() {
        if (byRows == null) {
            byRows = new RowByRow.Plan(plan.binds, plan.demand, own -> new TripleCursor(own, pattern, plan.demand))
                    .operator(frame);
        }
        return byRows;
    }
}
