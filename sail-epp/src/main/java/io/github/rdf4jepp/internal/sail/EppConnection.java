package io.github.rdf4jepp.internal.sail;

import static java.util.Objects.requireNonNull;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.host.Validator;
import io.github.rdf4jepp.internal.store.CacheSaver;
import io.github.rdf4jepp.internal.store.Scan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.common.transaction.IsolationLevel;
import org.eclipse.rdf4j.common.transaction.TransactionSetting;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.algebra.Clear;
import org.eclipse.rdf4j.query.algebra.Create;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UpdateExpr;
import org.eclipse.rdf4j.query.explanation.Explanation;
import org.eclipse.rdf4j.sail.NotifyingSailConnection;
import org.eclipse.rdf4j.sail.SailConnectionListener;
import org.eclipse.rdf4j.sail.SailException;
import org.eclipse.rdf4j.sail.UpdateContext;
import org.eclipse.rdf4j.sail.helpers.NotifyingSailConnectionWrapper;
import org.eclipse.rdf4j.sail.inferencer.InferencerConnection;
import org.jspecify.annotations.Nullable;

/** A connection that notes each write, and sends each read that needs paths or reasoning to a {@link Reader}. */
public final class EppConnection extends NotifyingSailConnectionWrapper implements InferencerConnection {
    private final SailState state;
    private final HostSettings hostSettings;
    private final ValidatorFeed feed;
    private final Transaction transaction;
    private final Reader reader;
    private final ClosingResults results = new ClosingResults();
    private @Nullable RunningUpdate running;
    private boolean mayHaveListeners;

    /** Wraps a connection of the SAIL below. */
    public EppConnection(NotifyingSailConnection below, SailState state, Delegate delegate) {
        super(below);
        state.chooseIds(delegate);
        this.transaction = new Transaction(state, delegate);
        this.state = state;
        this.mayHaveListeners = delegate.hasWrappers();
        this.hostSettings = new HostSettings(below, state, delegate);
        this.reader = new Reader(below, state, delegate, transaction, hostSettings);
        this.feed = new ValidatorFeed(reader, state);
    }

    @Override
    public CloseableIteration<? extends BindingSet> evaluate(
            TupleExpr query, @Nullable Dataset dataset, BindingSet bindings, boolean includeInferred) {
        RunningUpdate update = running;
        boolean infers = infers(includeInferred);
        return results.watch(
                update != null && update.asks(dataset, bindings)
                        ? update.solutions(own -> reader.evaluate(query, own, bindings, infers, Reader.Purpose.UPDATE))
                        : reader.evaluate(query, dataset, bindings, infers, Reader.Purpose.ROWS));
    }

    @Override
    public Explanation explain(
            Explanation.Level level,
            TupleExpr query,
            @Nullable Dataset dataset,
            BindingSet bindings,
            boolean includeInferred,
            int timeoutSeconds) {
        return reader.explain(level, query, dataset, bindings, includeInferred, timeoutSeconds);
    }

    @Override
    public CloseableIteration<? extends Statement> getStatements(
            @Nullable Resource subject,
            @Nullable IRI predicate,
            @Nullable Value object,
            boolean includeInferred,
            Resource... contexts) {
        // RDF4J copies a graph by reading it as a query would, and that would store its inferences.
        boolean readsSource = running != null
                && running.transfersGraph()
                && subject == null
                && predicate == null
                && object == null
                && contexts.length == 1;
        return reader.statements(subject, predicate, object, !readsSource && infers(includeInferred), contexts);
    }

    @Override
    public CloseableIteration<? extends Resource> getContextIDs() {
        UpdateExpr operation = running == null ? null : running.context.getUpdateExpr();
        List<Resource> graphs = new ArrayList<>();
        if (operation instanceof Create create) {
            // A store may still list a graph that has lost its last triple, and RDF4J would refuse to create that.
            Resource graph = (Resource) create.getGraph().getValue();
            if (super.hasStatement(null, null, null, false, graph)) {
                graphs.add(graph);
            }
        } else if (operation instanceof Clear) {
            // RDF4J clears each graph as it is listed, which without isolation breaks a NativeStore's listing.
            try (CloseableIteration<? extends Resource> listed = super.getContextIDs()) {
                while (listed.hasNext()) {
                    graphs.add(listed.next());
                }
            }
        } else {
            return super.getContextIDs();
        }
        return new CloseableIteratorIteration<>(graphs.iterator());
    }

    boolean save(boolean includeInferred, Consumer<CacheSaver> work) {
        return reader.save(includeInferred, work);
    }

    void scan(Scan scan, Consumer<Guard> onBegin) {
        reader.scan(scan, onBegin);
    }

    @Override
    public boolean hasStatement(
            @Nullable Resource subject,
            @Nullable IRI predicate,
            @Nullable Value object,
            boolean includeInferred,
            Resource... contexts) {
        if (!reader.reasons(infers(includeInferred))) {
            return super.hasStatement(subject, predicate, object, includeInferred, contexts);
        }
        try (CloseableIteration<? extends Statement> statements =
                getStatements(subject, predicate, object, true, contexts)) {
            return statements.hasNext();
        }
    }

    @Override
    public void addConnectionListener(SailConnectionListener listener) {
        mayHaveListeners = true;
        if (Validator.isBehind(listener)) {
            state.isValidated = true;
            feed.reportTo(new Validator(listener));
            super.addConnectionListener(feed);
        } else {
            super.addConnectionListener(listener);
        }
    }

    @Override
    public void removeConnectionListener(SailConnectionListener listener) {
        if (Validator.isBehind(listener)) {
            state.isValidated = true;
            feed.reportTo(null);
            super.removeConnectionListener(feed);
        } else {
            super.removeConnectionListener(listener);
        }
    }

    @Override
    public void setTransactionSettings(TransactionSetting... settings) {
        super.setTransactionSettings(settings);
        hostSettings.setTransactionSettings(settings);
    }

    @Override
    public void begin() {
        feed.reset();
        long time = transaction.now();
        super.begin();
        transaction.begun(null, time);
    }

    @Override
    public void begin(@Nullable IsolationLevel level) {
        feed.reset();
        long time = transaction.now();
        super.begin(level);
        transaction.begun(level, time);
    }

    @Override
    public void flush() {
        super.flush();
        feed.flush();
    }

    @Override
    public void commit() {
        transaction.commit(super::commit);
        ended();
    }

    @Override
    public void rollback() {
        try {
            results.await();
            super.rollback();
        } finally {
            ended();
        }
    }

    @Override
    public void close() {
        try {
            results.await();
            super.close();
        } finally {
            ended();
        }
    }

    @Override
    public void addStatement(Resource subject, IRI predicate, Value object, Resource... contexts) {
        transaction.changes().added(subject, predicate, object);
        super.addStatement(subject, predicate, object, contexts);
        feed.report();
    }

    @Override
    public void startUpdate(@Nullable UpdateContext update) {
        super.startUpdate(update);
        if (update != null && running == null && RunningUpdate.readsData(update)) {
            running = new RunningUpdate(update, state.settings());
        }
    }

    @Override
    public void endUpdate(@Nullable UpdateContext update) {
        RunningUpdate ending = runningAs(update);
        try (ending) {
            if (ending != null) {
                running = null;
                write(ending);
            }
        } finally {
            super.endUpdate(update);
        }
        feed.report();
    }

    @Override
    public void addStatement(
            UpdateContext update, Resource subject, IRI predicate, Value object, Resource... contexts) {
        RunningUpdate deferring = runningAs(update);
        if (deferring != null) {
            deferring.insertions.add(subject, predicate, object, contexts);
        } else {
            transaction.changes().added(subject, predicate, object);
            super.addStatement(update, subject, predicate, object, contexts);
        }
    }

    @Override
    public void removeStatements(
            @Nullable Resource subject, @Nullable IRI predicate, @Nullable Value object, Resource... contexts) {
        transaction.changes().removed(subject, predicate, object);
        super.removeStatements(subject, predicate, object, contexts);
        feed.report();
    }

    @Override
    public void removeStatement(
            UpdateContext update,
            @Nullable Resource subject,
            @Nullable IRI predicate,
            @Nullable Value object,
            Resource... contexts) {
        RunningUpdate deferring = runningAs(update);
        if (deferring != null) {
            deferring.deletions.add(subject, predicate, object, contexts);
        } else {
            transaction.changes().removed(subject, predicate, object);
            super.removeStatement(update, subject, predicate, object, contexts);
        }
    }

    @Override
    public void clear(Resource... contexts) {
        transaction.changes().removed(null, null, null);
        super.clear(contexts);
        feed.report();
    }

    @Override
    public boolean addInferredStatement(Resource subject, IRI predicate, Value object, Resource... contexts) {
        transaction.changes().added(subject, predicate, object);
        boolean added = inferences().addInferredStatement(subject, predicate, object, contexts);
        feed.report();
        return added;
    }

    @Override
    public boolean removeInferredStatement(
            @Nullable Resource subject, @Nullable IRI predicate, @Nullable Value object, Resource... contexts) {
        transaction.changes().removed(subject, predicate, object);
        boolean removed = inferences().removeInferredStatement(subject, predicate, object, contexts);
        feed.report();
        return removed;
    }

    @Override
    public void clearInferred(Resource... contexts) {
        transaction.changes().removed(null, null, null);
        inferences().clearInferred(contexts);
        feed.report();
    }

    @Override
    public void flushUpdates() {
        if (getWrappedConnection() instanceof InferencerConnection below) {
            below.flushUpdates();
        }
    }

    private @Nullable RunningUpdate runningAs(@Nullable UpdateContext update) {
        return running != null && running.context.equals(update) ? running : null;
    }

    private void write(RunningUpdate ended) {
        if (ended.isCutShort()) {
            return;
        }
        UpdateContext update = ended.context;
        ended.deletions.forEach((subject, predicate, object, contexts) ->
                removeStatement(update, subject, predicate, object, contexts));
        boolean mayHaveDeleted = !ended.deletions.isEmpty() || ended.transfersGraph();
        if (mayHaveListeners && mayHaveDeleted && !ended.insertions.isEmpty()) {
            // A store tells its listeners what is new by the data as it was when the update started.
            super.endUpdate(update);
            super.startUpdate(update);
        }
        ended.insertions.forEach((subject, predicate, object, contexts) -> addStatement(
                update, requireNonNull(subject), requireNonNull(predicate), requireNonNull(object), contexts));
    }

    private InferencerConnection inferences() {
        if (getWrappedConnection() instanceof InferencerConnection below) {
            state.noteInference();
            return below;
        }
        throw new SailException("the SAIL below EppSail cannot store inferred statements; put the inferencer directly"
                + " on the store, and EppSail above both: EppSail(wrapper(inferencer(store)))");
    }

    /** A ShaclSail above validates the closure, whatever its plans ask for. */
    private boolean infers(boolean includeInferred) {
        return includeInferred || (state.isValidated && reader.reasons(true) && Validator.isReading());
    }

    private void ended() {
        if (running != null) {
            running.close();
            running = null;
        }
        transaction.end();
        feed.reset();
        hostSettings.setTransactionSettings();
    }
}
