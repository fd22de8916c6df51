package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.execution.ActiveGraphs;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.Matches;
import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.SparseRows;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Matches a triple pattern. Where the graph has arrays for the predicate, it reads them without a cursor. */
public final class TripleScan extends Operator {
    private final Frame frame;
    private final Node.Triple pattern;
    private final int subject;
    private final int predicate;
    private final int object;
    private final int graphSlot;
    private final ActiveGraphs graphs;
    private final @Nullable Graph web;
    private final SlotSet wanted;
    private final boolean wantsSubject;
    private final boolean wantsObject;
    private final boolean repeatsMatter;

    private Links links = Links.NONE;
    private int linksPredicate = Integer.MIN_VALUE;
    private int linksGraph = Graph.ANY;

    /** The arrays of a constant predicate outside {@code GRAPH}, once there are any. */
    private @Nullable Adjacency fixedArrays;

    private @Nullable TripleJoin join;

    private @Nullable Triples cursor;
    private @Nullable SparseRows rows;
    private int edge;
    private int edgeLimit;

    /** Whether this is a scan of all subjects, of which more may come. */
    private boolean scansRows;

    private boolean listsSubjects;

    /** The slot that each edge fills, or {@link Slots#NONE}. */
    private int target = Slots.NONE;

    /**
     * A scan.
     *
     * @param live the slots that something reads later
     * @param web the graph of a pattern in the Web service
     */
    public TripleScan(Frame frame, Node.Triple pattern, SlotSet live, boolean repeatsMatter, @Nullable Graph web) {
        super(frame);
        this.frame = frame;
        this.pattern = pattern;
        this.subject = pattern.subject();
        this.predicate = pattern.predicate();
        this.object = pattern.object();
        this.graphSlot = pattern.place().graph();
        this.graphs = frame.execution.graphs(pattern.place());
        this.web = web;
        this.wanted = live.plus(repeated(subject, predicate, object, graphSlot));
        this.wantsSubject = wanted.has(subject);
        this.wantsObject = wanted.has(object);
        this.repeatsMatter = repeatsMatter;
    }

    /** Most look-ups in a join find one triple or none, and leave nothing to close. */
    @Override
    public boolean first() {
        Adjacency arrays = fixedArrays;
        int from = row[subject];
        int to = row[object];
        if (arrays == null || (from == Graph.ANY && to == Graph.ANY)) {
            open();
            return next();
        }
        guard.tick();
        isOnLastRow = true;
        lastSlot = Slots.NONE;
        if (from != Graph.ANY && to != Graph.ANY) {
            count = arrays.count(from, to, guard);
            edge = edgeLimit;
            return count > 0;
        }
        boolean forward = to == Graph.ANY;
        SparseRows selected = arrays.rows(forward ? Position.SUBJECT : Position.OBJECT);
        int number = selected.row(forward ? from : to);
        if (number < 0) {
            return false;
        }
        int start = selected.start(number);
        int limit = selected.start(number + 1);
        count = 1;
        if (forward ? wantsObject : wantsSubject) {
            lastSlot = forward ? object : subject;
            row[lastSlot] = selected.target(start);
        }
        if (limit - start > 1) {
            isOnLastRow = false;
            rows = selected;
            edge = start + 1;
            edgeLimit = limit;
            target = lastSlot;
        }
        return true;
    }

    @Override
    public void open() {
        int from = row[subject];
        isOnLastRow = false;
        int to = row[object];
        findLinks(from == Graph.ANY && to == Graph.ANY);
        boolean isPlain = graphSlot == Slots.NONE && row[predicate] != Graph.ANY;
        boolean isScan = from == Graph.ANY && to == Graph.ANY;
        boolean oneEndSuffices = isPlain && isScan && !repeatsMatter && wantsSubject != wantsObject;
        Adjacency arrays = isPlain && !oneEndSuffices && !(isScan && subject == object) ? links.adjacency() : null;
        fixedArrays = pattern.shape().mentioned().has(predicate) ? null : arrays;
        count = 1;
        if (arrays == null) {

            cursor = oneEndSuffices && graphs.union().isLocal()
                    ? links.sample(from, to, wantsSubject ? Position.SUBJECT : Position.OBJECT)
                    : links.match(from, to, wantsSubject, wantsObject);
        } else {
            openArrays(arrays, from, to);
        }
    }

    private void openArrays(Adjacency arrays, int from, int to) {
        if (from == Graph.ANY && to == Graph.ANY) {
            rows = arrays.rows(Position.SUBJECT);
            edge = 0;
            edgeLimit = 0;
            scansRows = true;
            target = wantsObject ? object : Slots.NONE;
        } else if (from == Graph.ANY) {
            select(arrays.rows(Position.OBJECT), to, wantsSubject ? subject : Slots.NONE);
        } else if (to == Graph.ANY) {
            select(arrays.rows(Position.SUBJECT), from, wantsObject ? object : Slots.NONE);
        } else {
            count = arrays.count(from, to, guard);
            edge = 0;
            edgeLimit = count == 0 ? 0 : 1;
        }
    }

    @Override
    public boolean next() {
        guard.tick();
        Triples triples = cursor;
        if (triples != null) {
            return nextOf(triples);
        } else if (edge == edgeLimit && !nextSubject()) {
            close();
            return false;
        }
        SparseRows selected = rows;
        if (target != Slots.NONE && selected != null) {
            row[target] = selected.target(edge);
        }
        edge++;
        return true;
    }

    @Override
    public boolean prepare(Batch batch) {
        if (join == null && graphSlot == Slots.NONE && subject != object && frame.slots.constantAt(predicate) != null) {
            findLinks(false);
            Adjacency arrays = links.adjacency();
            join = arrays == null ? null : new TripleJoin(frame, pattern, wanted, repeatsMatter, arrays);
        }
        return join != null && join.prepare(batch);
    }

    @Override
    public void joinAll(Matches matches) {
        Objects.requireNonNull(join).join(matches);
    }

    @Override
    public long total() {
        if (cursor != null && (wantsSubject || wantsObject || graphSlot != Slots.NONE || !isScanOfArrays())) {
            return super.total();
        }
        long total = cursor != null || scansRows
                ? Objects.requireNonNull(links.adjacency()).size()
                : count * (edgeLimit - edge);
        close();
        return total;
    }

    @Override
    public void close() {
        Triples triples = cursor;
        if (triples != null) {
            cursor = null;
            unbind();
            triples.close();
        } else if (target != Slots.NONE) {
            row[target] = Graph.ANY;
            target = Slots.NONE;
        }
        if (isOnLastRow && lastSlot != Slots.NONE) {
            row[lastSlot] = Graph.ANY;
        }
        isOnLastRow = false;
        if (listsSubjects) {
            listsSubjects = false;
            row[subject] = Graph.ANY;
        }
        scansRows = false;
        edge = edgeLimit;
    }

    @Override
    public void announce() {
        if (web != null && row[subject] != Graph.ANY) {
            web.links(Graph.ANY).prefetch(Position.SUBJECT, row, subject, subject + 1);
        }
    }

    private static SlotSet repeated(int... slots) {
        SlotSet repeated = SlotSet.EMPTY;
        for (int i = 1; i < slots.length; i++) {
            for (int earlier = 0; earlier < i; earlier++) {
                repeated = slots[earlier] == slots[i] ? repeated.plus(SlotSet.of(slots[i])) : repeated;
            }
        }
        return repeated;
    }

    /** Where the graph differs from row to row, a look-up among all graphs spares each of them a structure of its own. */
    private void findLinks(boolean isScan) {
        int name = graphSlot == Slots.NONE ? Graph.ANY : row[graphSlot];
        boolean varies = pattern.shape().mentioned().has(graphSlot);
        if (name != Graph.ANY && varies && !isScan && graphs.union().isLocal() && !graphs.isNullContext(name)) {
            name = Graph.ANY;
        }
        if (row[predicate] != linksPredicate || name != linksGraph) {
            linksPredicate = row[predicate];
            linksGraph = name;
            Graph graph = web != null ? web : name == Graph.ANY ? graphs.union() : graphs.graph(name);
            links = graph.links(linksPredicate);
        }
    }

    private boolean isScanOfArrays() {
        return row[subject] == Graph.ANY && row[object] == Graph.ANY && links.adjacency() != null;
    }

    private boolean nextSubject() {
        SparseRows all = rows;
        if (!scansRows || all == null) {
            return false;
        }
        listsSubjects = true;
        row[subject] = all.keyAfter(row[subject]);
        if (row[subject] == Graph.ANY) {
            return false;
        }
        select(all, row[subject], target);
        return true;
    }

    private void select(SparseRows from, int key, int slot) {
        int number = from.row(key);
        rows = from;
        edge = number < 0 ? 0 : from.start(number);
        edgeLimit = number < 0 ? 0 : from.start(number + 1);
        target = slot;
    }

    private boolean nextOf(Triples triples) {
        unbind();
        // A term that was asked for need not be given back.
        boolean takesSubject = wantsSubject && row[subject] == Graph.ANY;
        boolean takesObject = wantsObject && row[object] == Graph.ANY;
        boolean takesPredicate = linksPredicate == Graph.ANY && wanted.has(predicate);
        while (triples.next()) {
            if ((!takesSubject || bind(subject, triples.subject))
                    && (!takesObject || bind(object, triples.object))
                    && (!takesPredicate || bind(predicate, triples.predicate))
                    && (graphSlot == Slots.NONE || linksGraph != Graph.ANY || bindGraph(triples.context))) {
                return true;
            }
            unbind();
            guard.tick();
        }
        close();
        return false;
    }

    private boolean bindGraph(int context) {
        return context == Graph.NO_CONTEXT
                ? !pattern.place().isNamed() && row[graphSlot] == Graph.ANY
                : bind(graphSlot, context);
    }
}
