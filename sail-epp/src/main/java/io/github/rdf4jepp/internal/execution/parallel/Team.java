package io.github.rdf4jepp.internal.execution.parallel;

import io.github.rdf4jepp.internal.engine.fixpoint.FinishedTables;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.join.Pipeline;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.tuning.Threading;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.jspecify.annotations.Nullable;

/**
 * The threads that work on one pipeline, the query's own among them. While they do, all that belongs to the query itself is
 * used under one lock. If they need that often, they stop and leave the rest to the query's thread.
 *
 * @param <T> what keeps the rows
 */
final class Team<T extends Collector<T>> {
    private final Frame frame;
    private final Guard guard;
    private final Pipeline.Plan plan;
    private final Morsels morsels;
    private final Function<Frame, T> collectors;
    private final List<Worker> workers = new ArrayList<>();

    private final Map<Object, FinishedTables> finishedTables = Collections.synchronizedMap(new IdentityHashMap<>());
    private boolean isContended;
    private volatile boolean hasFailed;

    /** The entries that a morsel has added to a collector. */
    private record Entries<T>(int morsel, T collector, int from, int to) {}

    private final class Worker {
        private final QueryLock lock = new QueryLock(morsels);
        private final WorkerScope scope;
        private final Pipeline pipeline;
        private final T collector;
        private final List<Entries<T>> made = new ArrayList<>();

        /** The number of the last morsel, its rows, and the work that they led to. */
        private int morsel;

        private int size;
        private long work;

        Worker(long budget) {
            scope = new WorkerScope(frame.execution.scope, lock, guard.fork(budget));
            Frame own = frame.in(frame.execution.fork(scope, finishedTables));
            pipeline = plan.operator(own);
            collector = collectors.apply(own);
        }

        void run() {
            Guard own = scope.guard();
            for (Batch rows = nextMorsel(); rows != null; rows = nextMorsel()) {
                int known = collector.size();
                long before = own.work();
                pipeline.follow(rows, collector::add);
                size = rows.size;
                work = own.work() - before;
                if (collector.size() > known) {
                    made.add(new Entries<>(morsel, collector, known, collector.size()));
                }
            }
        }

        private @Nullable Batch nextMorsel() {
            return lock.<@Nullable Batch>call(() -> {
                if (size > 0) {
                    morsels.note(size, work);
                }
                isContended |= (lock.calls() - Threading.LOCKED_CALLS_TO_SET_UP) * Threading.WORK_PER_LOCKED_CALL
                        > scope.guard().work();
                Batch rows = isContended || hasFailed ? null : morsels.next(true);
                morsel = morsels.count();
                return rows;
            });
        }
    }

    Team(Frame frame, Pipeline.Plan plan, Morsels morsels, Function<Frame, T> collectors) {
        this.frame = frame;
        this.guard = frame.execution.guard;
        this.plan = plan;
        this.morsels = morsels;
        this.collectors = collectors;
    }

    /** Adds what some or all of the remaining morsels lead to, and tells whether no worker failed. */
    boolean finish(T target) {
        int size = 1 + guard.workers().idle();
        // The other half stays for the first step and the merge.
        long budget = guard.available() / 2;

        try {
            while (workers.size() < size) {
                workers.add(new Worker(budget / size));
            }
            guard.workers().run(size - 1, this::work, this::stop);
            guard.check();
            if (!hasFailed) {
                merge(target);
            }
            return !hasFailed;
        } finally {
            for (Worker worker : workers) {
                worker.pipeline.close();
                worker.scope.guard().closeResources();
            }
        }
    }

    private void work(int member) {
        try {
            workers.get(member).run();
        } catch (QueryEvaluationException | StackOverflowError e) {
            hasFailed = true;
            stop();
            if (workers.get(member).lock.hasFailed()) {
                throw e;
            }
        }
    }

    private void stop() {
        workers.forEach(worker -> worker.scope.close());
    }

    private void merge(T target) {
        List<Entries<T>> entries = new ArrayList<>();
        workers.forEach(worker -> entries.addAll(worker.made));
        entries.sort(Comparator.comparingInt(Entries::morsel));
        entries.forEach(each -> target.expect(each.collector, each.from, each.to));
        for (Worker worker : workers) {
            target.merge(worker.collector);
            guard.spend((int) Math.min(Integer.MAX_VALUE, worker.scope.guard().work()));
        }
    }
}
