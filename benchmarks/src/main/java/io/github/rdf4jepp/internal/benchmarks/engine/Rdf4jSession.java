package io.github.rdf4jepp.internal.benchmarks.engine;

import io.github.rdf4jepp.EppSail;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.query.BooleanQuery;
import org.eclipse.rdf4j.query.Query;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.RepositoryResult;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.NotifyingSail;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.jspecify.annotations.Nullable;

/** An RDF4J repository, used as an application would: a connection and a {@code prepareQuery} for each query. */
public final class Rdf4jSession implements Session {
    private final Supplier<Repository> opener;
    private final @Nullable Path directory;
    private Repository repository;
    private boolean hasCache;

    /** A session on whatever repository the supplier opens. */
    public Rdf4jSession(Supplier<Repository> opener) {
        this(opener, null);
    }

    Rdf4jSession(Supplier<Repository> opener, @Nullable Path directory) {
        this.directory = directory;
        this.opener = opener;
        repository = opener.get();
        repository.init();
    }

    /** A MemoryStore that is loaded through the SAIL that the function stacks on it. */
    public static Rdf4jSession inMemory(Dataset dataset, Function<NotifyingSail, Sail> stack) throws IOException {
        Rdf4jSession session = inMemory(List.of(), stack);
        session.load(dataset, Long.MAX_VALUE);
        return session;
    }

    /** The same with these statements. */
    public static Rdf4jSession inMemory(List<Statement> statements, Function<NotifyingSail, Sail> stack) {
        LastingMemoryStore store = new LastingMemoryStore();
        Rdf4jSession session = new Rdf4jSession(() -> new SailRepository(stack.apply(store)));
        if (!statements.isEmpty()) {
            session.commit(List.of(), statements);
        }
        return session;
    }

    /** An LmdbStore keeps a transaction's pages in memory, so it is loaded in several. */
    void load(Dataset dataset, long triplesPerCommit) throws IOException {
        try (RepositoryConnection connection = repository.getConnection()) {
            connection.begin(IsolationLevels.NONE);
            AtomicLong added = new AtomicLong();
            dataset.read(statement -> {
                connection.add(statement);
                if (added.incrementAndGet() % triplesPerCommit == 0) {
                    connection.commit();
                    connection.begin(IsolationLevels.NONE);
                }
            });
            connection.commit();
        }
    }

    /** The folder of a store on disk. */
    public Path directory() {
        return Objects.requireNonNull(directory);
    }

    /** Has the SAIL, if there is one, build its whole cache, unless it has. */
    public void buildCache() {
        if (!hasCache && repository instanceof SailRepository local && local.getSail() instanceof EppSail sail) {
            sail.buildCache();
            hasCache = true;
        }
    }

    /** All that a query sees, inferences too. */
    List<Statement> statements() {
        try (RepositoryConnection connection = repository.getConnection()) {
            return QueryResults.asList(connection.getStatements(null, null, null, true));
        }
    }

    @Override
    public Operation query(String text) {
        return limitSeconds -> {
            try (RepositoryConnection connection = repository.getConnection()) {
                Query query = connection.prepareQuery(text);
                query.setMaxExecutionTime(limitSeconds);
                if (query instanceof TupleQuery select) {
                    return RowReader.read(select.evaluate());
                }
                if (query instanceof BooleanQuery ask) {
                    return Answer.single(ask.evaluate());
                }
                throw new IllegalArgumentException("only SELECT and ASK are measured");
            }
        };
    }

    /** Counts the statements of a predicate, or all for null. */
    public long scan(@Nullable IRI predicate) {
        try (RepositoryConnection connection = repository.getConnection();
                RepositoryResult<Statement> statements = connection.getStatements(null, predicate, null)) {
            long count = 0;
            for (; statements.hasNext(); statements.next()) {
                count++;
            }
            return count;
        }
    }

    /** Takes a reading while a query's result stands open at its first row. */
    public long atFirstRow(String text, LongSupplier reading) {
        try (RepositoryConnection connection = repository.getConnection();
                TupleQueryResult rows = connection.prepareTupleQuery(text).evaluate()) {
            rows.next();
            return reading.getAsLong();
        }
    }

    @Override
    public void reopen() {
        repository.shutDown();
        repository = opener.get();
        repository.init();
    }

    @Override
    public void commit(List<Statement> removed, List<Statement> added) {
        try (RepositoryConnection connection = repository.getConnection()) {
            connection.begin();
            connection.remove(removed);
            connection.add(added);
            connection.commit();
        }
    }

    @Override
    public void update(String text) {
        try (RepositoryConnection connection = repository.getConnection()) {
            connection.prepareUpdate(text).execute();
        }
    }

    @Override
    public void close() {
        repository.shutDown();
    }

    /** Keeps its statements when it is shut down, so that a new SAIL can open it without another load. */
    private static final class LastingMemoryStore extends MemoryStore {
        @Override
        public void shutDown() {
            // Drops what the SAIL above may have installed; the store then makes its default again.
            setEvaluationStrategyFactory(null);
        }
    }
}
