package io.github.rdf4jepp;

import static io.github.rdf4jepp.testing.Rows.rows;
import static io.github.rdf4jepp.testing.Terms.iri;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.PatternSource;
import io.github.rdf4jepp.internal.graph.WorkerPool;
import io.github.rdf4jepp.internal.store.Changes;
import io.github.rdf4jepp.internal.store.Moment;
import io.github.rdf4jepp.internal.store.Scan;
import io.github.rdf4jepp.internal.store.SharedCache;
import io.github.rdf4jepp.internal.store.Snapshot;
import io.github.rdf4jepp.internal.store.StoreView;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.settings.Settings;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Rows;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.algebra.evaluation.TripleSource;
import org.eclipse.rdf4j.query.algebra.evaluation.impl.EvaluationStatistics;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.SailConnection;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.eclipse.rdf4j.sail.nativerdf.NativeStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The waits only guard against a hang. */
class BackgroundScansTest {
    private static final int EDGES = 3000;
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final String COUNT = "SELECT (COUNT(*) AS ?n) { :n0 :p+ ?y }";

    @Test
    void aPreloadedPredicateHasItsAdjacencyBeforeAnyQuery(@TempDir Path folder) throws Exception {
        try (EppRepository first = new EppRepository(new NativeStore(folder.toFile()), AdjacencyPolicy.NEVER)) {
            first.load(Graphs.chain(EDGES));
        }
        EppSail sail = new EppSail(new NativeStore(folder.toFile()));
        sail.set(Settings.PRELOAD, List.of(iri("p"), iri("absent")));
        SailRepository repository = new SailRepository(sail);
        repository.init();
        try {
            awaitEntries(sail, 2);
            try (RepositoryConnection connection = repository.getConnection()) {
                assertThat(Rows.select(connection, COUNT)).isEqualTo(rows("" + EDGES));
            }
            assertThat(sail.getCacheStatistics().builds()).isEqualTo(2);
        } finally {
            repository.shutDown();
        }
    }

    @Test
    void aShutDownEndsTheScans(@TempDir Path folder) {
        EppSail sail = new EppSail(new NativeStore(folder.toFile()));
        sail.set(
                Settings.PRELOAD, IntStream.range(0, 500).mapToObj(Graphs::node).toList());
        sail.init();
        sail.shutDown();
        assertThat(folder.resolve("lock")).doesNotExist();
        assertThat(sail.getCacheStatistics().entries()).isZero();
    }

    @Test
    void theScanOfAQueryThatWasStoppedIsHandedOnAndThenShared() {
        MemoryStore store = new MemoryStore();
        SailRepository bare = new SailRepository(store);
        SharedCache cache =
                new SharedCache(Settings.DEFAULTS.get(Settings.CACHE_MEMORY).bytes());
        List<Scan> handedOn = new ArrayList<>();
        cache.onBackgroundScan(handedOn::add);
        try (RepositoryConnection loading = bare.getConnection();
                SailConnection connection = store.getConnection()) {
            loading.add(Graphs.chain(EDGES));
            StoreView stopped = view(connection, cache, AdjacencyPolicy.ALWAYS);
            stopped.guard().cancel();
            assertThatThrownBy(() -> adjacency(stopped)).isInstanceOf(QueryInterruptedException.class);
            assertThat(handedOn).containsExactly(new Scan(iri("p"), List.of(), true));

            view(connection, cache, AdjacencyPolicy.AUTO).complete(handedOn.get(0));
            assertThat(adjacency(view(connection, cache, AdjacencyPolicy.AUTO)).size())
                    .isEqualTo(EDGES);
        } finally {
            bare.shutDown();
        }
    }

    private static StoreView view(SailConnection connection, SharedCache cache, AdjacencyPolicy policy) {

        TripleSource triples = new PatternSource(
                (subject, predicate, object, contexts) ->
                        connection.getStatements(subject, predicate, object, true, contexts),
                SimpleValueFactory.getInstance());
        return new StoreView(
                new StoreView.Backing(triples, new EvaluationStatistics(), true),
                new Snapshot(() -> new Moment(0, 0), new Changes(), true),
                cache.view(),
                Settings.DEFAULTS.with(Settings.ADJACENCY, policy),
                WorkerPool.SOLO);
    }

    private static Adjacency adjacency(StoreView view) {
        return view.stored(List.of()).links(view.terms().id(iri("p"))).adjacency();
    }

    private static void awaitEntries(EppSail sail, int entries) throws InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (sail.getCacheStatistics().entries() < entries && System.nanoTime() < deadline) {
            Thread.sleep(5);
        }
        assertThat(sail.getCacheStatistics().entries()).isEqualTo(entries);
    }
}
