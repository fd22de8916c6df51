package io.github.rdf4jepp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.rdf4jepp.naive.Closure;
import io.github.rdf4jepp.naive.Dice;
import io.github.rdf4jepp.naive.Feature;
import io.github.rdf4jepp.naive.Question;
import io.github.rdf4jepp.naive.RandomData;
import io.github.rdf4jepp.naive.RandomData.Schema;
import io.github.rdf4jepp.naive.RandomQuestions;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import io.github.rdf4jepp.testing.EppRepository;
import io.github.rdf4jepp.testing.Store;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.impl.LinkedHashModel;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Writers change edges and schema while readers compare each answer with the naive one. */
@Timeout(300)
class ConcurrentSnapshotsTest {
    private static final int COMMITS = 150;
    private static final int READERS = 3;
    private static final int USUAL_SIZE = 20;

    private final AtomicInteger compared = new AtomicInteger();

    @TempDir
    Path folder;

    static Stream<Arguments> stores() {
        return Stream.of(
                arguments(Store.MEMORY, AdjacencyPolicy.ALWAYS),
                arguments(Store.MEMORY, AdjacencyPolicy.AUTO),
                arguments(Store.NATIVE, AdjacencyPolicy.ALWAYS),
                arguments(Store.LMDB, AdjacencyPolicy.ALWAYS));
    }

    @ParameterizedTest
    @MethodSource("stores")
    void aTransactionsAnswersFollowFromItsOwnSnapshot(Store store, AdjacencyPolicy policy) throws Exception {
        try (EppRepository repository = new EppRepository(store, policy, folder)) {
            repository.load(data(new Dice(Seeds.FIRST)).model());
            race(2, dice -> write(repository, dice), dice -> readInTransaction(repository, dice));
        }
    }

    @ParameterizedTest
    @MethodSource("stores")
    void aLoneQueryAnswersFromOneStateThatWasCurrentWhileItRan(Store store, AdjacencyPolicy policy) throws Exception {
        List<Model> states = new CopyOnWriteArrayList<>(List.of(new LinkedHashModel()));
        AtomicInteger committed = new AtomicInteger();
        try (EppRepository repository = new EppRepository(store, policy, folder)) {
            Consumer<Dice> writer = dice -> {
                Model next = new LinkedHashModel(states.get(committed.get()));
                change(dice, List.copyOf(next), next::add, next::remove);
                states.add(next);
                repository.load(next);
                committed.incrementAndGet();
            };
            race(1, writer, dice -> readAlone(repository, question(dice), states, committed.get()));
        }
    }

    private void race(int writers, Consumer<Dice> write, Consumer<Dice> read) throws Exception {
        CountDownLatch writing = new CountDownLatch(writers);
        List<Callable<Void>> tasks = new ArrayList<>();
        for (int thread = 0; thread < writers + READERS; thread++) {
            Dice dice = new Dice(Seeds.FIRST * 100 + thread);
            boolean writes = thread < writers;
            tasks.add(() -> {
                if (writes) {
                    keepWriting(() -> write.accept(dice), writing);
                }
                while (!writes && writing.getCount() > 0) {
                    read.accept(dice);
                }
                return null;
            });
        }
        ExecutorService threads = Executors.newFixedThreadPool(tasks.size());
        try {
            for (Future<Void> task : threads.invokeAll(tasks)) {
                task.get();
            }
        } finally {
            threads.shutdownNow();
        }
        assertThat(compared.get()).isPositive();
    }

    /** Waits a little for an answer between commits, or the writers would be done before the readers began. */
    private void keepWriting(Runnable commit, CountDownLatch writing) throws InterruptedException {
        try {
            for (int i = Seeds.rounds(COMMITS); i > 0; i--) {
                int before = compared.get();
                commit.run();
                for (int waited = 0; waited < 50 && compared.get() == before; waited++) {
                    Thread.sleep(1);
                }
            }
        } finally {
            writing.countDown();
        }
    }

    private static void write(EppRepository repository, Dice dice) {
        try (RepositoryConnection connection = repository.getConnection()) {
            connection.begin(dice.oneOf(IsolationLevels.SNAPSHOT_READ, IsolationLevels.SNAPSHOT));
            change(dice, connection);
            if (dice.oneIn(5)) {
                connection.rollback();
            } else {
                connection.commit();
            }
        }
    }

    private void readInTransaction(EppRepository repository, Dice dice) {
        try (RepositoryConnection connection = repository.getConnection()) {
            connection.begin(IsolationLevels.SNAPSHOT);
            try {
                if (dice.oneIn(4)) {
                    change(dice, connection);
                }
                Trial snapshot = new Trial(new LinkedHashModel(stored(connection)), true, List.of());
                Model visible = snapshot.visible();
                for (int i = 0; i < 2; i++) {
                    Question question = question(dice);
                    assertThat(question.expected(visible)
                                    .flatMap(rows -> Trial.difference(connection, question, visible, rows)))
                            .as("%s on %s", question, snapshot)
                            .isEmpty();
                    compared.incrementAndGet();
                }
            } finally {
                connection.rollback();
            }
        }
    }

    private void readAlone(EppRepository repository, Question question, List<Model> states, int oldest) {
        if (question.expected(Closure.of(states.get(oldest), List.of())).isEmpty()) {
            return;
        }
        List<List<String>> answer;
        try (RepositoryConnection connection = repository.getConnection()) {
            answer = question.actual(connection, List.of());
        }
        assertThat(states.stream().skip(oldest).map(state -> question.expected(Closure.of(state, List.of()))))
                .as("%s from state %d on", question, oldest)
                .anyMatch(expected -> expected.map(answer::equals).orElse(true));
        compared.incrementAndGet();
    }

    private static void change(Dice dice, RepositoryConnection connection) {
        change(dice, stored(connection), connection::add, connection::remove);
    }

    private static void change(
            Dice dice, List<Statement> present, Consumer<Statement> add, Consumer<Statement> remove) {
        for (int i = dice.below(4); i >= 0; i--) {
            if (dice.below(2 * USUAL_SIZE) < present.size()) {
                remove.accept(dice.pick(present));
            } else {
                add.accept(data(dice).statement());
            }
        }
    }

    private static List<Statement> stored(RepositoryConnection connection) {
        return QueryResults.asList(connection.getStatements(null, null, null, false));
    }

    private static Question question(Dice dice) {
        return new RandomQuestions(dice, data(dice), Set.of(Feature.EXTENDED), 2).simpleQuery();
    }

    private static RandomData data(Dice dice) {
        return new RandomData(dice, 6, Schema.ORDINARY, true);
    }
}
