package io.github.rdf4jepp.internal.endpoint;

import io.github.rdf4jepp.internal.graph.Pull;
import io.github.rdf4jepp.internal.translation.SparqlText;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.iteration.CloseableIteratorIteration;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Namespace;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.eclipse.rdf4j.query.parser.ParsedBooleanQuery;
import org.eclipse.rdf4j.query.parser.ParsedQuery;
import org.eclipse.rdf4j.query.parser.ParsedTupleQuery;
import org.eclipse.rdf4j.sail.SailException;
import org.eclipse.rdf4j.sail.SailReadOnlyException;
import org.eclipse.rdf4j.sail.UpdateContext;
import org.eclipse.rdf4j.sail.helpers.AbstractSail;
import org.eclipse.rdf4j.sail.helpers.AbstractSailConnection;
import org.jspecify.annotations.Nullable;

/** A connection that reads an endpoint and refuses every change. */
public final class EndpointConnection extends AbstractSailConnection {
    private final Supplier<Remote> remote;

    /** The supplier is asked at the start of each read. */
    public EndpointConnection(AbstractSail sail, Supplier<Remote> remote) {
        super(sail);
        this.remote = remote;
    }

    @Override
    public Optional<TupleExpr> prepareQuery(
            QueryLanguage language, Query.QueryType type, String text, @Nullable String base) {
        if (!language.equals(QueryLanguage.SPARQL)) {
            return Optional.empty();
        }
        ParsedQuery parsed = WrittenQuery.parse(text, base);
        Query.QueryType found = parsed instanceof ParsedTupleQuery
                ? Query.QueryType.TUPLE
                : parsed instanceof ParsedBooleanQuery ? Query.QueryType.BOOLEAN : Query.QueryType.GRAPH;
        // RDF4J reports a query of the wrong form if it is left to parse it.
        return found == type ? Optional.of(WrittenQuery.of(parsed, text, base)) : Optional.empty();
    }

    @Override
    protected CloseableIteration<? extends BindingSet> evaluateInternal(
            TupleExpr query, @Nullable Dataset dataset, BindingSet bindings, boolean includeInferred) {
        return new Deferred<>(
                new RemoteQuery(remote.get(), includeInferred), read -> read.rows(query, dataset, bindings));
    }

    @Override
    protected CloseableIteration<? extends Statement> getStatementsInternal(
            @Nullable Resource subject,
            @Nullable IRI predicate,
            @Nullable Value object,
            boolean includeInferred,
            Resource... contexts) {
        return forSail(includeInferred, read -> read.statements(subject, predicate, object, contexts, Long.MAX_VALUE));
    }

    @Override
    protected boolean hasStatementInternal(
            @Nullable Resource subject,
            @Nullable IRI predicate,
            @Nullable Value object,
            boolean includeInferred,
            Resource[] contexts) {
        try (CloseableIteration<Statement> first =
                forSail(includeInferred, read -> read.statements(subject, predicate, object, contexts, 1))) {
            return first.hasNext();
        }
    }

    @Override
    protected CloseableIteration<? extends Resource> getContextIDsInternal() {
        return forSail(
                false,
                read -> column(read, "SELECT DISTINCT ?x { GRAPH ?x { ?s ?p ?o } }")
                        .map(Resource.class::cast)
                        .toList());
    }

    @Override
    protected long sizeInternal(Resource... contexts) {
        long size = 0;
        for (Resource context : contexts.length == 0 ? new Resource[1] : contexts) {
            if (context != null && !SparqlText.canWrite(context)) {
                throw new SailException("no request can name the graph " + context);
            }
            String pattern = context == null ? "?s ?p ?o" : "GRAPH " + SparqlText.of(context) + " { ?s ?p ?o }";
            try (CloseableIteration<Value> count = forSail(
                    false,
                    read -> column(read, "SELECT (COUNT(*) AS ?x) { " + pattern + " }")
                            .toList())) {
                size += ((Literal) count.next()).longValue();
            }
        }
        return size;
    }

    @Override
    protected CloseableIteration<? extends Namespace> getNamespacesInternal() {
        return new CloseableIteratorIteration<>(Collections.<Namespace>emptyIterator());
    }

    @Override
    protected @Nullable String getNamespaceInternal(String prefix) {
        return null;
    }

    @Override
    public void startUpdate(@Nullable UpdateContext update) {
        if (update != null) {
            throw readOnly();
        }
        super.startUpdate(null);
    }

    @Override
    protected void addStatementInternal(Resource subject, IRI predicate, Value object, Resource... contexts) {
        throw readOnly();
    }

    @Override
    protected void removeStatementsInternal(Resource subject, IRI predicate, Value object, Resource... contexts) {
        throw readOnly();
    }

    @Override
    protected void clearInternal(Resource... contexts) {
        throw readOnly();
    }

    @Override
    protected void setNamespaceInternal(String prefix, String name) {
        throw readOnly();
    }

    @Override
    protected void removeNamespaceInternal(String prefix) {
        throw readOnly();
    }

    @Override
    protected void clearNamespacesInternal() {
        throw readOnly();
    }

    @Override
    protected void startTransactionInternal() {}

    @Override
    protected void commitInternal() {}

    @Override
    protected void rollbackInternal() {}

    @Override
    protected void closeInternal() {}

    private static Stream<Value> column(RemoteQuery read, String query) {
        return read
                .rows(
                        WrittenQuery.of(WrittenQuery.parse(query, null), query, null),
                        null,
                        EmptyBindingSet.getInstance())
                .stream()
                .map(row -> row.getValue("x"));
    }

    /** Outside a query, RDF4J expects a SAIL's own exception. */
    private <T> CloseableIteration<T> forSail(boolean includeInferred, Function<RemoteQuery, List<T>> work) {
        return new Deferred<>(new RemoteQuery(remote.get(), includeInferred), read -> {
            try {
                return work.apply(read);
            } catch (QueryEvaluationException e) {
                throw new SailException(e.getMessage(), e);
            }
        });
    }

    private SailReadOnlyException readOnly() {
        return new SailReadOnlyException("this repository only reads the endpoint "
                + remote.get().endpoint().address());
    }

    /** Reads when the first element is asked for, so that a time limit covers the work and closing stops it. */
    private static final class Deferred<T> extends Pull<T> {
        private final RemoteQuery read;
        private final Function<RemoteQuery, List<T>> work;
        private @Nullable Iterator<T> found;

        Deferred(RemoteQuery read, Function<RemoteQuery, List<T>> work) {
            this.read = read;
            this.work = work;
        }

        @Override
        protected @Nullable T pull() {
            if (found == null) {
                found = work.apply(read).iterator();
            }
            return found.hasNext() ? found.next() : null;
        }

        @Override
        protected void release() {
            read.cancel();
        }
    }
}
