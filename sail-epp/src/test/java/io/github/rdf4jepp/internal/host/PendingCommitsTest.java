package io.github.rdf4jepp.internal.host;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rdf4jepp.testing.Store;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.sail.Sail;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PendingCommitsTest {
    @ParameterizedTest
    @EnumSource(names = {"NATIVE", "LMDB"})
    void eachReaderKeepsItsSnapshotAndTheStoreEndsUpWithEveryCommit(Store kind, @TempDir Path folder) {
        Sail store = kind.create(folder);
        SailRepository repository = new SailRepository(store);
        Random random = new Random(1);
        Set<Statement> expected = new HashSet<>();
        Deque<Runnable> readers = new ArrayDeque<>();
        int longest = 0;
        for (int commit = 0; commit < 300; commit++) {
            try (RepositoryConnection writer = repository.getConnection()) {
                writer.begin();
                change(writer, expected, random, commit == 100);
                writer.commit();
            }
            readers.add(reader(repository, Set.copyOf(expected)));
            if (readers.size() > 5) {
                readers.remove().run();
            }
            PendingCommits.merge(store);
            Object branch = ByName.read(ByName.read(store, "store"), "explicitAutoFlush");
            longest = Math.max(longest, ((Collection<?>) ByName.read(branch, "changes")).size());
        }
        readers.forEach(Runnable::run);
        repository.shutDown();

        assertThat(longest).as("two runs and the large one between them").isBetween(15, 31);
        SailRepository again = new SailRepository(kind.create(folder));
        reader(again, expected).run();
        again.shutDown();
    }

    private static void change(RepositoryConnection writer, Set<Statement> expected, Random random, boolean isLarge) {
        IRI graph = Values.iri("urn:g" + random.nextInt(3));
        for (int i = 0; i < (isLarge ? 1_100 : 3); i++) {
            Statement statement = SimpleValueFactory.getInstance()
                    .createStatement(graph, graph, Values.literal(isLarge ? i : random.nextInt(8)), graph);
            if (isLarge || random.nextInt(3) > 0) {
                writer.add(statement);
                expected.add(statement);
            } else {
                writer.remove(statement);
                expected.remove(statement);
            }
        }
        if (!isLarge && random.nextInt(20) == 0) {
            writer.clear(graph);
            expected.removeIf(statement -> statement.getContext().equals(graph));
        }
    }

    /** Takes a snapshot now, and checks and ends it when it is run. */
    private static Runnable reader(Repository repository, Set<Statement> expected) {
        RepositoryConnection connection = repository.getConnection();
        connection.begin(IsolationLevels.SNAPSHOT);
        connection.hasStatement(null, null, null, false);
        return () -> {
            try (connection) {
                List<Statement> seen = QueryResults.asList(connection.getStatements(null, null, null, false));
                assertThat(seen).hasSameSizeAs(expected);
                assertThat(new HashSet<>(seen)).isEqualTo(expected);
                connection.commit();
            }
        };
    }
}
