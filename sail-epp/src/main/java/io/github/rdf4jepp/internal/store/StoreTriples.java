package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** A store's statements as triples of ids. */
final class StoreTriples extends Triples {
    private final StoreView view;
    private final CloseableIteration<? extends Statement> statements;
    private final Terms terms;
    private final boolean readsPredicate;
    private final @Nullable Position only;
    private @Nullable Value lastSubject;
    private @Nullable Value lastObject;
    private @Nullable Value lastContext;
    private boolean closed;

    StoreTriples(
            StoreView view,
            CloseableIteration<? extends Statement> statements,
            Terms terms,
            int predicate,
            @Nullable Position only) {
        this.view = view;
        this.statements = statements;
        this.terms = terms;
        this.predicate = predicate;
        this.readsPredicate = predicate == Graph.ANY;
        this.only = only;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // the same object again only saves a look-up in the dictionary
    public boolean next() {
        if (closed) {
            return false;
        } else if (!statements.hasNext()) {
            // A store's iteration ends quietly when it is closed or interrupted, and that must not pass for the end.
            view.guard.check();
            close();
            return false;
        }
        view.guard.tick();
        Statement statement = statements.next();
        if ((only == null || only == Position.SUBJECT) && statement.getSubject() != lastSubject) {
            lastSubject = statement.getSubject();
            subject = terms.id(lastSubject);
        }
        if ((only == null || only == Position.OBJECT) && statement.getObject() != lastObject) {
            lastObject = statement.getObject();
            object = terms.id(lastObject);
        }
        if (readsPredicate) {
            predicate = terms.id(statement.getPredicate());
        }
        if (statement.getContext() != lastContext) {
            lastContext = statement.getContext();
            context = lastContext == null ? Graph.NO_CONTEXT : terms.id(lastContext);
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
}
