package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.host.NativeRecords;
import io.github.rdf4jepp.internal.tuning.Caching;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.jspecify.annotations.Nullable;

/** The records of a NativeStore as triples. No term is read. */
final class NativeTriples extends Triples {
    private final StoreView view;
    private final NativeRecords.Cursor records;
    private volatile boolean isClosed;

    private NativeTriples(StoreView view, NativeRecords.Cursor records) {
        this.view = view;
        this.records = records;
    }

    /** The matches in some graphs, where none means all. The snapshot is on disk, so it has no term with a local id. */
    static Triples match(
            StoreView view, NativeRecords store, int subject, int predicate, int object, @Nullable Resource[] graphs) {
        if (Math.max(subject, Math.max(predicate, object)) >= Terms.FIRST_LOCAL) {
            return Triples.none();
        } else if (graphs.length == 0) {
            return open(view, store, subject, predicate, object, NativeRecords.ANY);
        }
        List<Integer> contexts = new ArrayList<>(graphs.length);
        for (Resource graph : graphs) {
            int context = graph == null ? NativeRecords.UNNAMED : view.terms.id(graph);
            if (context < Terms.FIRST_LOCAL) {
                contexts.add(context);
            }
        }
        return Triples.chain(contexts, context -> open(view, store, subject, predicate, object, context));
    }

    @Override
    public boolean next() {
        if (isClosed || !records.next()) {
            // A cursor that another thread has closed must not pass for one that has ended.
            view.guard.check();
            close();
            return false;
        }
        view.guard.spend(Caching.WORK_PER_STATEMENT);
        subject = records.id(0);
        predicate = records.id(1);
        object = records.id(2);
        context = records.id(3) == NativeRecords.UNNAMED ? Graph.NO_CONTEXT : records.id(3);
        if ((subject | predicate | object | records.id(3)) >= Terms.FIRST_LOCAL) {
            throw new QueryEvaluationException("the store has more than " + Terms.FIRST_LOCAL + " terms");
        }
        return true;
    }

    @Override
    public void close() {
        if (!isClosed) {
            isClosed = true;
            view.release(records);
        }
    }

    private static Triples open(
            StoreView view, NativeRecords store, int subject, int predicate, int object, int context) {
        view.guard.check();
        return new NativeTriples(view, view.opened(store.match(subject, predicate, object, context)));
    }
}
