package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Triples;
import java.util.function.ToIntFunction;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;

/** Stored triples, in the order of the store's own indexes. */
record StoredOrder(StoreView view, Scan scan, int predicate) implements OrderedSource {
    @Override
    public Triples read(int subjectId, int objectId, ToIntFunction<Value> ids) {
        Value subject = view.terms.referOrNull(subjectId);
        if (subject != null && !subject.isResource()) {
            return Triples.none();
        }
        CloseableIteration<? extends Statement> statements = view.statements(
                (Resource) subject,
                scan.predicate(),
                view.terms.referOrNull(objectId),
                scan.contexts().toArray(new Resource[0]));
        return new StoreTriples(view, statements, ids, predicate, true, true);
    }

    @Override
    public double estimate(int subject, int object) {
        return view.estimate(scan, subject, object);
    }

    @Override
    public Object key() {
        return scan;
    }
}
