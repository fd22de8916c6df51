package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.tuning.Caching;
import java.util.function.ToIntFunction;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** A store's statements as triples of ids. */
final class StoreTriples extends Triples {
    private static final Statement[] NONE = {};

    private final StoreView view;
    private final CloseableIteration<? extends Statement> statements;
    private final ToIntFunction<Value> ids;
    private final boolean readsPredicate;
    private final boolean readsSubject;
    private final boolean readsObject;
    private @Nullable Value lastSubject;
    private @Nullable Value lastObject;
    private @Nullable Value lastContext;
    private boolean closed;

    private Statement[] ahead = NONE;
    private int taken;
    private int size;

    StoreTriples(
            StoreView view,
            CloseableIteration<? extends Statement> statements,
            ToIntFunction<Value> ids,
            int predicate,
            boolean readsSubject,
            boolean readsObject) {
        this.view = view;
        this.statements = statements;
        this.ids = ids;
        this.predicate = predicate;
        this.readsPredicate = predicate == Graph.ANY;
        this.readsSubject = readsSubject;
        this.readsObject = readsObject;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // the same object again only saves a look-up in the dictionary
    public boolean next() {
        if (closed) {
            return false;
        }
        Statement statement = taken < size ? ahead[taken++] : read();
        if (statement == null) {
            // A store's iteration ends quietly when it is closed or interrupted, and that must not pass for the end.
            view.guard.check();
            close();
            return false;
        }
        view.guard.spend(Caching.WORK_PER_STATEMENT);
        if (readsSubject && statement.getSubject() != lastSubject) {
            lastSubject = statement.getSubject();
            subject = ids.applyAsInt(lastSubject);
        }
        if (readsObject && statement.getObject() != lastObject) {
            lastObject = statement.getObject();
            object = ids.applyAsInt(lastObject);
        }
        if (readsPredicate) {
            predicate = ids.applyAsInt(statement.getPredicate());
        }
        if (statement.getContext() != lastContext) {
            lastContext = statement.getContext();
            context = lastContext == null ? Graph.NO_CONTEXT : ids.applyAsInt(lastContext);
        }
        return true;
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            view.release(statements);
        }
    }

    private @Nullable Statement read() {
        if (ahead.length == 0
                && (view.terms.isOnDisk() || !view.mayExplore() || ++taken < Caching.STATEMENTS_READ_AHEAD)) {
            return statements.hasNext() ? statements.next() : null;
        }
        ahead = ahead.length == 0 ? new Statement[Caching.STATEMENTS_READ_AHEAD] : ahead;
        for (size = 0; size < Caching.STATEMENTS_READ_AHEAD && statements.hasNext(); size++) {
            ahead[size] = statements.next();
        }
        Value[] terms = new Value[2 * size];
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (readsSubject) {
                terms[count++] = ahead[i].getSubject();
            }
            if (readsObject) {
                terms[count++] = ahead[i].getObject();
            }
        }
        view.terms.expect(terms, count);
        taken = 1;
        return size == 0 ? null : ahead[0];
    }
}
