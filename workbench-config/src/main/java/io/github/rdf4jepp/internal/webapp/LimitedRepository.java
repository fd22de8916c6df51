package io.github.rdf4jepp.internal.webapp;

import static javax.servlet.http.HttpServletResponse.SC_FORBIDDEN;

import io.github.rdf4jepp.internal.host.PendingCommits;
import io.github.rdf4jepp.internal.hosting.Hosting;
import io.github.rdf4jepp.internal.hosting.Layers;
import io.github.rdf4jepp.internal.hosting.Rights;
import io.github.rdf4jepp.internal.hosting.Role;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.Update;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.base.RepositoryConnectionWrapper;
import org.eclipse.rdf4j.repository.base.RepositoryWrapper;
import org.eclipse.rdf4j.rio.ParserConfig;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.eclipse.rdf4j.sail.Sail;
import org.jspecify.annotations.Nullable;

/** A repository whose queries are watched, and kept to a client's rights and {@code --timeout} where a route does not show enough. */
final class LimitedRepository extends RepositoryWrapper {
    private static final String DATASET_REPOSITORY = "org.eclipse.rdf4j.repository.dataset.DatasetRepository";

    private final Hosting hosting;
    private final RunningQueries queries;
    private volatile Exchange exchange;
    private volatile Runnable onClose = () -> {};

    LimitedRepository(Repository repository, Hosting hosting, RunningQueries queries, Exchange exchange) {
        super(repository);
        this.hosting = hosting;
        this.queries = queries;
        this.exchange = exchange;
        queries.metrics.notice(exchange.repository, repository);
        if (hosting.timeoutSeconds() > 0 || Layers.sail(repository).isEmpty()) {
            TimedStore.limit(Layers.store(repository), hosting.timeoutSeconds());
        }
    }

    /** The request that it works for now. */
    Exchange exchange() {
        return exchange;
    }

    /** Has it work for the next request of a transaction. */
    void serve(Exchange next) {
        exchange = next;
    }

    /** Sets what to do when its connection closes. */
    void whenClosed(Runnable action) {
        onClose = action;
    }

    @Override
    public RepositoryConnection getConnection() {
        RepositoryConnection own = super.getConnection();
        WatchedOperations operations = new WatchedOperations(queries);
        queries.opened(own);
        return new RepositoryConnectionWrapper(this, own) {
            @Override
            public void close() {
                try {
                    super.close();
                } finally {
                    operations.close();
                    queries.closed(own);
                    onClose.run();
                }
                if (Layers.store(LimitedRepository.this) instanceof Sail store) {
                    PendingCommits.merge(store);
                }
            }

            /** RDF4J's wrapper has one of its own, which no upload would use. */
            @Override
            public ParserConfig getParserConfig() {
                return getDelegate().getParserConfig();
            }

            @Override
            public Query prepareQuery(QueryLanguage language, String text, @Nullable String base) {
                refuseLoadingGraphs();
                if (!exchange.allows(Role.WRITE) && OutsideReads.byService(language, text, base)) {
                    throw refusal("SERVICE");
                }
                return (Query) operations.watch(super.prepareQuery(language, text, base), text, exchange);
            }

            /** Inside a transaction, the Server ignores an update's {@code timeout}. */
            @Override
            public Update prepareUpdate(QueryLanguage language, String text, @Nullable String base) {
                refuseLoadingGraphs();
                if (!mayReadFiles() && OutsideReads.ofFiles(language, text, base)) {
                    throw refusal("LOAD from anything but HTTP");
                }
                Update update = super.prepareUpdate(language, text, base);
                update.setMaxExecutionTime(hosting.timeoutSeconds());
                return (Update) operations.watch(update, text, exchange);
            }

            @Override
            public void exportStatements(
                    Resource subject,
                    IRI predicate,
                    Value object,
                    boolean includeInferred,
                    RDFHandler handler,
                    Resource... contexts) {
                // A backup must not fail by the limit that is meant for visitors.
                boolean isBackup = exchange.rights.user() != null && exchange.rights.operate(exchange.repository);
                new Export(exchange, isBackup ? 0 : hosting.timeoutSeconds())
                        .run(
                                handler,
                                out -> super.exportStatements(
                                        subject, predicate, object, includeInferred, out, contexts));
            }
        };
    }

    /** The server's files include every repository's configuration. */
    private boolean mayReadFiles() {
        return exchange.rights.allow(Role.ADMIN, Rights.SERVER);
    }

    private void refuseLoadingGraphs() {
        if (!mayReadFiles() && Layers.classNames(this).anyMatch(DATASET_REPOSITORY::equals)) {
            throw refusal("queries on a DatasetRepository, since it loads the graphs that they name");
        }
    }

    /** Not a RepositoryException, whose message the Server loses at this point. */
    private QueryEvaluationException refusal(String what) {
        exchange.failWith(SC_FORBIDDEN);
        return new QueryEvaluationException(exchange.rights.refusal(what));
    }
}
