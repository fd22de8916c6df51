package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.execution.ActiveGraphs;
import io.github.rdf4jepp.internal.execution.Cursor;
import io.github.rdf4jepp.internal.execution.Demand;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import java.util.Set;
import org.eclipse.rdf4j.query.algebra.Service;
import org.jspecify.annotations.Nullable;

/** Matches a triple pattern for one row, in any graph: the store, its closure, an endpoint or the Web. */
final class TripleCursor extends Cursor {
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
    private @Nullable Triples cursor;

    TripleCursor(Frame frame, Node.Triple pattern, Demand demand) {
        super(frame);
        Service service = pattern.place().web();
        this.pattern = pattern;
        this.subject = pattern.subject();
        this.predicate = pattern.predicate();
        this.object = pattern.object();
        this.graphSlot = pattern.place().graph();
        this.graphs = frame.execution.graphs(pattern.place());
        this.web = service == null ? null : frame.execution.web(pattern, service.isSilent(), Set.of());
        this.wanted = demand.live().plus(repeated(subject, predicate, object, graphSlot));
        this.wantsSubject = wanted.has(subject);
        this.wantsObject = wanted.has(object);
        this.repeatsMatter = !demand.ignoresRepeats();
    }

    /** The slots that stand more than once. */
    static SlotSet repeated(int... slots) {
        SlotSet repeated = SlotSet.EMPTY;
        for (int i = 1; i < slots.length; i++) {
            for (int earlier = 0; earlier < i; earlier++) {
                repeated = slots[earlier] == slots[i] ? repeated.plus(SlotSet.of(slots[i])) : repeated;
            }
        }
        return repeated;
    }

    @Override
    public void open() {
        int from = row[subject];
        int to = row[object];
        boolean isScan = from == Graph.ANY && to == Graph.ANY;
        findLinks();
        boolean oneEndSuffices = isScan
                && !repeatsMatter
                && wantsSubject != wantsObject
                && graphSlot == Slots.NONE
                && row[predicate] != Graph.ANY;
        cursor = oneEndSuffices && graphs.union().isLocal()
                ? links.sample(from, to, wantsSubject ? Position.SUBJECT : Position.OBJECT)
                : links.match(from, to, wantsSubject, wantsObject);
    }

    @Override
    public boolean next() {
        unbind();
        Triples triples = cursor;
        // A term that was asked for need not be given back.
        boolean takesSubject = wantsSubject && row[subject] == Graph.ANY;
        boolean takesObject = wantsObject && row[object] == Graph.ANY;
        boolean takesPredicate = linksPredicate == Graph.ANY && wanted.has(predicate);
        guard.tick();
        while (triples != null && triples.next()) {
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

    @Override
    public void close() {
        unbind();
        Triples triples = cursor;
        cursor = null;
        if (triples != null) {
            triples.close();
        }
    }

    @Override
    public void announce() {
        if (web != null && row[subject] != Graph.ANY) {
            web.links(Graph.ANY).prefetch(Position.SUBJECT, row, subject, subject + 1);
        }
    }

    private void findLinks() {
        int name = graphSlot == Slots.NONE ? Graph.ANY : row[graphSlot];
        if (row[predicate] != linksPredicate || name != linksGraph) {
            linksPredicate = row[predicate];
            linksGraph = name;
            if (web != null || name == Graph.ANY) {
                links = (web == null ? graphs.union() : web).links(linksPredicate);
            } else if (pattern.shape().mentioned().has(graphSlot)) {
                links = graphs.linksIn(name, linksPredicate);
            } else {
                links = graphs.graph(name).links(linksPredicate);
            }
        }
    }

    private boolean bindGraph(int context) {
        return context == Graph.NO_CONTEXT
                ? !pattern.place().isNamed() && row[graphSlot] == Graph.ANY
                : bind(graphSlot, context);
    }
}
