package io.github.rdf4jepp.internal.webapp;

import static javax.servlet.http.HttpServletResponse.SC_FORBIDDEN;
import static javax.servlet.http.HttpServletResponse.SC_SERVICE_UNAVAILABLE;

import io.github.rdf4jepp.internal.hosting.Hosting;
import java.util.function.IntConsumer;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.Update;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.RepositoryException;
import org.eclipse.rdf4j.repository.base.RepositoryConnectionWrapper;
import org.eclipse.rdf4j.repository.base.RepositoryWrapper;
import org.eclipse.rdf4j.rio.ParserConfig;
import org.eclipse.rdf4j.rio.RDFHandler;
import org.eclipse.rdf4j.rio.helpers.RDFHandlerWrapper;
import org.jspecify.annotations.Nullable;

/** A repository whose queries are watched, and kept to {@code --read-only} and {@code --timeout} where a route does not show enough. */
final class LimitedRepository extends RepositoryWrapper {
    private static final String DATASET_REPOSITORY = "org.eclipse.rdf4j.repository.dataset.DatasetRepository";

    private final Hosting hosting;
    private final RunningQueries queries;
    private final RunningQuery.Client client;
    private final IntConsumer failureStatus;

    /** {@code failureStatus} gets the HTTP status that fits an exception, just before it is thrown. */
    LimitedRepository(
            Repository repository,
            Hosting hosting,
            RunningQueries queries,
            RunningQuery.Client client,
            IntConsumer failureStatus) {
        super(repository);
        this.hosting = hosting;
        this.failureStatus = failureStatus;
        this.queries = queries;
        this.client = client;
        queries.metrics.notice(client.repository(), repository);
        if (hosting.timeoutSeconds() > 0 || Layers.sail(repository).isEmpty()) {
            TimedStore.limit(Layers.store(repository), hosting.timeoutSeconds());
        }
    }

    @Override
    public RepositoryConnection getConnection() {
        RepositoryConnection own = super.getConnection();
        WatchedOperations operations =
                new WatchedOperations(queries, client, () -> failureStatus.accept(SC_SERVICE_UNAVAILABLE));
        queries.opened(own);
        return new RepositoryConnectionWrapper(this, own) {
            @Override
            public void close() {
                try {
                    super.close();
                } finally {
                    operations.close();
                    queries.closed(own);
                }
            }

            /** RDF4J's wrapper has one of its own, which no upload would use. */
            @Override
            public ParserConfig getParserConfig() {
                return getDelegate().getParserConfig();
            }

            @Override
            public Query prepareQuery(QueryLanguage language, String text, @Nullable String base) {
                if (hosting.isReadOnly()) {
                    requireLocal(language, text, base);
                }
                return (Query) operations.watch(super.prepareQuery(language, text, base), text);
            }

            /** Inside a transaction, the Server ignores an update's {@code timeout}. */
            @Override
            public Update prepareUpdate(QueryLanguage language, String text, @Nullable String base) {
                Update update = super.prepareUpdate(language, text, base);
                update.setMaxExecutionTime(hosting.timeoutSeconds());
                return (Update) operations.watch(update, text);
            }

            @Override
            public void exportStatements(
                    Resource subject,
                    IRI predicate,
                    Value object,
                    boolean includeInferred,
                    RDFHandler handler,
                    Resource... contexts) {
                super.exportStatements(subject, predicate, object, includeInferred, timed(handler), contexts);
            }
        };
    }

    private void requireLocal(QueryLanguage language, String query, @Nullable String base) {
        if (Layers.classNames(this).anyMatch(DATASET_REPOSITORY::equals)) {
            throw refusal("queries on a DatasetRepository, since it loads the graphs that they name");
        }
        if (ServiceCalls.occurIn(language, query, base)) {
            throw refusal("SERVICE");
        }
    }

    /** Not a RepositoryException, whose message the Server loses at this point. */
    private QueryEvaluationException refusal(String what) {
        failureStatus.accept(SC_FORBIDDEN);
        return new QueryEvaluationException(Hosting.readOnlyRefusal(what));
    }

    private RDFHandler timed(RDFHandler handler) {
        int seconds = hosting.timeoutSeconds();
        if (seconds == 0) {
            return handler;
        }
        TimeLimit limit = TimeLimit.fromNow(seconds);
        return new RDFHandlerWrapper(handler) {
            @Override
            public void handleStatement(Statement statement) {
                if (limit.hasPassed()) {
                    failureStatus.accept(SC_SERVICE_UNAVAILABLE);
                    throw new RepositoryException(
                            "The export took more than " + seconds + " s, the limit set by --timeout");
                }
                super.handleStatement(statement);
            }
        };
    }
}
