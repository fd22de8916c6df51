package io.github.rdf4jepp.internal.sail;

import io.github.rdf4jepp.internal.algebra.StandardRoot;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.transaction.IsolationLevel;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.sail.NotifyingSailConnection;
import org.eclipse.rdf4j.sail.UpdateContext;
import org.eclipse.rdf4j.sail.helpers.NotifyingSailConnectionWrapper;
import org.jspecify.annotations.Nullable;

/** A connection that notes each write, and sends each read that needs paths or reasoning to a {@link Reader}. */
public final class EppConnection extends NotifyingSailConnectionWrapper {
    private final Transaction transaction;
    private final Reader reader;
    private final ClosingResults results = new ClosingResults();

    /** Wraps a connection of the SAIL below. */
    public EppConnection(NotifyingSailConnection below, SailState state, Delegate delegate) {
        super(below);
        this.transaction = new Transaction(state, delegate);
        this.reader = new Reader(below, state, delegate, transaction);
    }

    @Override
    public CloseableIteration<? extends BindingSet> evaluate(
            TupleExpr query, @Nullable Dataset dataset, BindingSet bindings, boolean includeInferred) {
        return results.watch(reader.evaluate(StandardRoot.resolve(query), dataset, bindings, includeInferred));
    }

    @Override
    public Explanation explain(
            Explanation.Level level,
            TupleExpr query,
            @Nullable Dataset dataset,
            BindingSet bindings,
            boolean includeInferred,
            int timeoutSeconds) {
        return reader.explain(
                level, StandardRoot.resolve(query).clone(), dataset, bindings, includeInferred, timeoutSeconds);
    }

    @Override
    public CloseableIteration<? extends Statement> getStatements(
            @Nullable Resource subject,
            @Nullable IRI predicate,
            @Nullable Value object,
            boolean includeInferred,
            Resource... contexts) {
        return reader.statements(subject, predicate, object, includeInferred, contexts);
    }

    @Override
    public boolean hasStatement(
            @Nullable Resource subject,
            @Nullable IRI predicate,
            @Nullable Value object,
            boolean includeInferred,
            Resource... contexts) {
        if (!reader.reasons(includeInferred)) {
            return super.hasStatement(subject, predicate, object, includeInferred, contexts);
        }
        try (CloseableIteration<? extends Statement> statements =
                getStatements(subject, predicate, object, true, contexts)) {
            return statements.hasNext();
        }
    }

    @Override
    public void begin() {
        long time = transaction.now();
        super.begin();
        transaction.begun(null, time);
    }

    @Override
    public void begin(@Nullable IsolationLevel level) {
        long time = transaction.now();
        super.begin(level);
        transaction.begun(level, time);
    }

    @Override
    public void commit() {
        transaction.commit(super::commit);
    }

    @Override
    public void rollback() {
        try {
            results.await();
            super.rollback();
        } finally {
            transaction.end();
        }
    }

    @Override
    public void close() {
        try {
            results.await();
            super.close();
        } finally {
            transaction.end();
        }
    }

    @Override
    public void addStatement(Resource subject, IRI predicate, Value object, Resource... contexts) {
        transaction.changes().added(subject, predicate);
        super.addStatement(subject, predicate, object, contexts);
    }

    @Override
    public void addStatement(
            UpdateContext update, Resource subject, IRI predicate, Value object, Resource... contexts) {
        transaction.changes().added(subject, predicate);
        super.addStatement(update, subject, predicate, object, contexts);
    }

    @Override
    public void removeStatements(
            @Nullable Resource subject, @Nullable IRI predicate, @Nullable Value object, Resource... contexts) {
        transaction.changes().removed(subject, predicate, object);
        super.removeStatements(subject, predicate, object, contexts);
    }

    @Override
    public void removeStatement(
            UpdateContext update,
            @Nullable Resource subject,
            @Nullable IRI predicate,
            @Nullable Value object,
            Resource... contexts) {
        transaction.changes().removed(subject, predicate, object);
        super.removeStatement(update, subject, predicate, object, contexts);
    }

    @Override
    public void clear(Resource... contexts) {
        transaction.changes().removed(null, null, null);
        super.clear(contexts);
    }
}
