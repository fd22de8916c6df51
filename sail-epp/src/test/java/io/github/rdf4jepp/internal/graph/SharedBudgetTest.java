package io.github.rdf4jepp.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SharedBudgetTest {
    private static final long MIB = 1 << 20;

    private final SharedBudget budget = new SharedBudget(100 * MIB, Duration.ofMinutes(1));
    private final ExecutorService threads = Executors.newCachedThreadPool();

    @AfterEach
    void stopThreads() {
        threads.shutdownNow();
    }

    @Test
    void aQueryAloneHasItsWholeLimitAndNoMore() {
        Guard alone = query(budget, 60);
        assertThat(alone.available()).isEqualTo(60 * MIB);
        assertThat(alone.chargeIfAmple(30 * MIB)).isTrue();
        alone.charge(30 * MIB);
        assertThatThrownBy(() -> alone.charge(1)).hasMessageContaining("queryMemory");
        alone.releaseAll();
        assertThat(budget.usage().ofQueries()).isZero();
    }

    @Test
    void aQueryWaitsRatherThanTakeWhatTheLargestMayStillNeed() throws Exception {
        Guard largest = query(budget, 60);
        largest.charge(45 * MIB);
        Guard second = query(budget, 60);
        second.charge(35 * MIB);
        Future<?> more = threads.submit(() -> second.charge(10 * MIB));
        awaitWaiting();

        largest.charge(15 * MIB);
        assertThat(more).isNotDone();
        largest.closeResources();
        more.get();
        second.cancel();
        assertThat(budget.usage().ofQueries()).isZero();
    }

    @Test
    void aLaterQueryDoesNotPassOneThatWaits() throws Exception {
        Guard largest = query(budget, 60);
        largest.charge(50 * MIB);
        Guard older = query(budget, 60);
        Future<?> charge = threads.submit(() -> older.charge(45 * MIB));
        awaitWaiting();

        assertThat(query(budget, 60).available()).isLessThan(MIB);
        largest.cancel();
        charge.get();
        assertThat(query(budget, 60).available()).isGreaterThan(30 * MIB);
    }

    @Test
    void whatCanSpillDoesSoOnceHalfIsTakenWhileASmallQueryNeverWaits() {
        query(budget, 60).charge(60 * MIB);
        assertThat(query(budget, 60).chargeIfAmple(MIB)).isFalse();
        query(budget, 60).charge(40 * MIB);

        Guard small = query(budget, 60);
        small.charge(MIB / 8);
        assertThat(small.chargeIfAmple(MIB / 32)).isTrue();
        assertThatThrownBy(() -> small.fork(10 * MIB).charge(MIB))
                .as("a helper gives up at once")
                .isInstanceOf(ServerBusyException.class);
    }

    @Test
    void aWaitEndsWithARefusalOrWhenTheQueryIsStopped() {
        SharedBudget impatient = new SharedBudget(100 * MIB, Duration.ZERO);
        query(impatient, 100).charge(90 * MIB);
        assertThatThrownBy(() -> query(impatient, 60).charge(20 * MIB)).isInstanceOf(ServerBusyException.class);

        query(budget, 100).charge(90 * MIB);
        Guard waiting = query(budget, 60);
        Future<?> charge = threads.submit(() -> waiting.forkWithRest().charge(20 * MIB));
        awaitWaiting();
        waiting.cancel();
        assertThat(catchThrowable(() -> {
                    charge.get();
                    waiting.check();
                }))
                .satisfiesAnyOf(
                        e -> assertThat(e).isInstanceOf(QueryInterruptedException.class),
                        e -> assertThat(e).hasCauseInstanceOf(QueryInterruptedException.class));
        assertThat(budget.usage().ofQueries()).isLessThanOrEqualTo(90 * MIB);
    }

    @Test
    void theCacheThatWasUsedLeastRecentlyMakesRoom() {
        Map<String, Long> left = new HashMap<>();
        for (String name : List.of("older", "newer")) {
            budget.note(
                    new SharedBudget.Cache() {
                        @Override
                        public void shrinkTo(long bytes) {
                            left.put(name, bytes / MIB);
                            budget.note(this, bytes);
                        }
                    },
                    40 * MIB);
        }
        query(budget, 60).charge(50 * MIB);
        assertThat(left).isEqualTo(Map.of("older", 10L));
    }

    @Test
    void manyQueriesThatEachWantTheirLimitAllFinishWithinTheBudget() throws Exception {
        List<Callable<Long>> queries = new ArrayList<>();
        for (int seed = 0; seed < 24; seed++) {
            Random random = new Random(seed);
            queries.add(() -> {
                Guard guard = query(budget, 55);
                long most = 0;
                while (guard.unspent() > 4 * MIB) {
                    guard.charge(random.nextLong(4 * MIB));
                    most = Math.max(most, budget.usage().ofQueries());
                    Thread.yield();
                }
                guard.closeResources();
                return most;
            });
        }
        for (Future<Long> most : threads.invokeAll(queries)) {
            // Each small one may go beyond it by its share.
            assertThat(most.get()).isLessThanOrEqualTo(105 * MIB);
        }
        assertThat(budget.usage().ofQueries()).isZero();
    }

    @Test
    void theEndOfASupervisionGivesBackWhatAFailedQueryHeld() throws Exception {
        Supervision supervision = new Supervision();
        supervision.during(() -> query(budget, 60)).fork(20 * MIB).charge(10 * MIB);
        assertThat(supervision.bytes()).isGreaterThan(9 * MIB);
        supervision.end();
        assertThat(budget.usage().ofQueries()).isZero();
    }

    private void awaitWaiting() {
        assertTimeoutPreemptively(Duration.ofMinutes(1), () -> {
            while (budget.usage().waiting() == 0) {
                Thread.sleep(1);
            }
        });
    }

    private static Guard query(SharedBudget shared, long mebibytes) {
        return new Guard(mebibytes * MIB, () -> "queryMemory", WorkerPool.SOLO, shared);
    }
}
