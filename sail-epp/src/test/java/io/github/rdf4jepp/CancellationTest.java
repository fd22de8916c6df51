package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Store;
import io.github.rdf4jepp.testing.Terms;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.rdf4j.common.exception.RDF4JException;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.query.BooleanQuery;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.query.Update;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each query here has billions of pairs to go through and no row to give. The wait for it to stop only guards against
 * a hang, and is far too short for the query to finish by itself.
 */
class CancellationTest {
    private static final int EDGES = 100_000;
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final long HEAD_START_MILLIS = 400;
    private static final String NO_PAIRS = "(:p+ ~ :p/:p*)";
    private static final List<String> PATTERNS = List.of(
            "?x " + NO_PAIRS + " ?y",
            ":n0 :p*/" + NO_PAIRS + " ?y",
            ":n0 (:p* / (:p && TP(_o, " + NO_PAIRS + ")))+ ?y",
            ":n0 :p*/self::[?c : { ?c " + NO_PAIRS + " ?d }] ?y",
            "?x (?v+ ~ ?v/?v*) ?y",
            "?x :p{{9000}} ~ :p+ ?y",
            "?x (:p|^:p){50001} ?x",
            "PATH @s AS (:p | @s/@s) :n0 @s/@s ~ :p+ ?y",
            "SHORTEST { ?x :p+ & ^:p+ ?y } LENGTH ?n",
            "ALL { :n0 (:p|^:p)+ ?y } MAX 200 LENGTH ?n FILTER(?n > 200)",
            "?a :p ?b . ?c :p ?d FILTER(STRSTARTS(STR(?a), CONCAT(STR(?d), 'x')))",
            "?a :p ?b . ?c :p ?d FILTER(isIRI(?a) = isIRI(?d) && STRSTARTS(STR(?a), CONCAT(STR(?d), 'x')))",
            "{ SELECT (MAX(?y) AS ?m) { ?x :p+ ?y ; :p ?z FILTER(?z != ?y) } }",
            "{ SELECT ?x ?y { ?x :p+ ?y } ORDER BY ?y LIMIT 1 }",
            "{ SELECT (COUNT(*) AS ?n) { ?x (:p|^:p)+ ?y } }",
            "?a :p ?b FILTER NOT EXISTS { ?c :p ?d FILTER(?d != ?a) MINUS { ?c :p+ :n99999 } }");
    private static final List<EppRepository> REPOSITORIES = new ArrayList<>();

    /** A query under way on a thread of its own. */
    private record Running(Thread thread, CompletableFuture<TupleQueryResult> result, FutureTask<Boolean> firstRow) {}

    @BeforeAll
    static void open(@TempDir Path folder) {
        Model chain = Graphs.chain(EDGES);
        REPOSITORIES.add(new EppRepository(Store.MEMORY, AdjacencyPolicy.ALWAYS, folder).load(chain));
        REPOSITORIES.add(new EppRepository(Store.NATIVE, AdjacencyPolicy.NEVER, folder).load(chain));
    }

    @AfterAll
    static void close() {
        REPOSITORIES.forEach(EppRepository::close);
    }

    @Test
    void theTimeLimitStopsEveryLoopBeforeItsFirstRow() throws Exception {
        for (EppRepository repository : REPOSITORIES) {
            // All at once, since the shortest limit is a second.
            List<Running> queries = PATTERNS.stream()
                    .map(pattern -> start(repository, pattern, 1))
                    .toList();
            for (Running query : queries) {
                assertThat(end(query)).as(query.thread.getName()).isInstanceOf(QueryInterruptedException.class);
            }
            assertWritable(repository);
        }
    }

    @Test
    void closingTheResultStopsEveryLoopBeforeItsFirstRow() throws Exception {
        for (EppRepository repository : REPOSITORIES) {
            for (String pattern : PATTERNS) {
                Running query = startAndWait(repository, pattern);
                assertTimeoutPreemptively(PATIENCE, () -> query.result.get().close(), pattern);
                Throwable failure = end(query);
                assertThat(failure == null || failure instanceof QueryEvaluationException)
                        .as("%s: %s", pattern, failure)
                        .isTrue();
            }
            assertWritable(repository);
        }
    }

    @Test
    void closingAtAnyMomentLeavesTheIterationsOfANativeStoreWhole() throws Exception {
        EppRepository repository = REPOSITORIES.get(1);
        for (int round = 0; round < 400; round++) {
            Running query = start(repository, PATTERNS.get(0), 0);
            TupleQueryResult result = query.result.get();
            LockSupport.parkNanos(round * 2500L);
            result.close();
            Throwable failure = end(query);
            if (failure != null) {
                assertThat(failure).isInstanceOf(QueryEvaluationException.class);
            }
        }
        assertWritable(repository);
    }

    @Test
    void anInterruptStopsEveryLoopBeforeItsFirstRow() throws Exception {
        for (EppRepository repository : REPOSITORIES) {
            for (String pattern : PATTERNS) {
                Running query = startAndWait(repository, pattern);
                query.thread.interrupt();
                assertThat(end(query)).as("%s on %s", pattern, repository).isInstanceOf(RDF4JException.class);
            }
            assertWritable(repository);
        }
    }

    @Test
    void theTimeLimitStopsAnAskAndAnUpdate() {
        EppRepository repository = REPOSITORIES.get(0);
        assertTimeoutPreemptively(PATIENCE, () -> {
            try (RepositoryConnection connection = repository.getConnection()) {
                BooleanQuery ask = connection.prepareBooleanQuery(Terms.PREFIXES + "ASK { " + PATTERNS.get(0) + " }");
                ask.setMaxExecutionTime(1);
                assertThatThrownBy(ask::evaluate).isInstanceOf(QueryInterruptedException.class);
                Update update = connection.prepareUpdate(
                        Terms.PREFIXES + "DELETE { ?x :p ?y } WHERE { " + PATTERNS.get(0) + " }");
                update.setMaxExecutionTime(1);
                assertThatThrownBy(update::execute).isInstanceOf(RDF4JException.class);
            }
        });
        assertWritable(repository);
    }

    @Test
    void theFirstRowsComeWithoutTheRest() {
        for (EppRepository repository : REPOSITORIES) {
            assertThat(assertTimeoutPreemptively(PATIENCE, () -> repository.select("SELECT * { ?x :p+ ?y } LIMIT 3")))
                    .hasSize(3);
        }
    }

    private static Running startAndWait(EppRepository repository, String pattern) throws InterruptedException {
        Running query = start(repository, pattern, 0);
        Thread.sleep(HEAD_START_MILLIS);
        assertThat(query.firstRow.isDone())
                .as("%s is over too soon to test anything", pattern)
                .isFalse();
        return query;
    }

    private static Running start(EppRepository repository, String pattern, int seconds) {
        CompletableFuture<TupleQueryResult> opened = new CompletableFuture<>();
        FutureTask<Boolean> firstRow = new FutureTask<>(() -> {
            try (RepositoryConnection connection = repository.getConnection()) {
                TupleQuery query = connection.prepareTupleQuery(Terms.PREFIXES + "SELECT * { " + pattern + " }");
                query.setMaxExecutionTime(seconds);
                try (TupleQueryResult result = query.evaluate()) {
                    opened.complete(result);
                    return result.hasNext();
                }
            }
        });
        Thread thread = new Thread(firstRow, pattern + " on " + repository);
        thread.setDaemon(true);
        thread.start();
        return new Running(thread, opened, firstRow);
    }

    /** What the query threw; null if it just ended. */
    private static Throwable end(Running query) throws InterruptedException {
        try {
            assertThat(query.firstRow.get(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .isFalse();
            return null;
        } catch (ExecutionException e) {
            return e.getCause();
        } catch (TimeoutException e) {
            e.setStackTrace(query.thread.getStackTrace());
            throw new AssertionError(query.thread.getName() + " did not stop", e);
        }
    }

    /** The store's locks are free, and no half-built adjacency was kept. */
    private static void assertWritable(EppRepository repository) {
        assertTimeoutPreemptively(PATIENCE.multipliedBy(2), () -> {
            repository.update("INSERT DATA { :head :p :n0 }");
            assertThat(repository.select("SELECT (COUNT(*) AS ?n) { :head :p+ ?y }"))
                    .isEqualTo(rows(String.valueOf(EDGES + 1)));
            repository.update("DELETE DATA { :head :p :n0 }");
        });
    }
}
