package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.execution.Cursor;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.IndexCursor;
import io.github.rdf4jepp.internal.execution.RowSet;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.BatchBuilder;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.graph.ValueIndex;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.plan.Node;
import org.jspecify.annotations.Nullable;

/** Binds a pattern's object to each term that the predicate's value index selects. */
public final class ValueScan extends Cursor {
    private final Frame frame;
    private final Node.Candidates node;
    private final int slot;
    private int[] objects = {};
    private @Nullable IndexCursor indexed;

    /** Stands in for an index that the cache has lost since the plan was made. */
    private @Nullable Triples sampled;

    private final RowSet seen;

    /** A scan for rows in which the object is unbound. */
    public ValueScan(Frame frame, Node.Candidates node) {
        super(frame);
        this.frame = frame;
        this.node = node;
        this.slot = node.pattern().object();
        this.seen = new RowSet(new int[] {slot}, guard);
    }

    @Override
    public void open() {
        Links links = IndexCursor.linksOf(node.pattern(), frame);
        ValueIndex index = links.valueIndex(0);
        indexed = index == null
                ? null
                : new IndexCursor(index, index.select(node.condition(), frame.execution.terms), true);
        sampled = index == null ? links.sample(Graph.ANY, Graph.ANY, Position.OBJECT) : null;
    }

    @Override
    public boolean next() {
        unbind();
        IndexCursor cursor = indexed;
        objects = Batch.room(objects, 1);
        if (cursor != null && cursor.read(objects, 1, Long.MAX_VALUE) > 0) {
            guard.tick();
            return bind(slot, objects[0]);
        }
        for (Triples triples = sampled; triples != null && triples.next(); unbind()) {
            guard.tick();
            if (bind(slot, triples.object) && seen.add(row)) {
                return true;
            }
        }
        close();
        return false;
    }

    @Override
    public boolean fill(BatchBuilder matches) {
        IndexCursor cursor = indexed;
        if (cursor == null) {
            return super.fill(matches);
        }
        objects = Batch.room(objects, matches.room());
        int size = cursor.read(objects, matches.room(), Long.MAX_VALUE);
        guard.spend(size);
        matches.addEach(row, slot, objects, 0, size);
        return cursor.hasNext();
    }

    @Override
    public void close() {
        unbind();
        if (sampled != null) {
            sampled.close();
            sampled = null;
            seen.clear();
        }
    }
}
