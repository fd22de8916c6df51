package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Times a log of queries on a pair of engines. There are too many for a warm-up each, so the whole log warms the JIT
 * once, and then each query gets a few short turns.
 */
public final class Replay {
    /** A query with more rows is left out. */
    public static final int MOST_ROWS = 300_000;

    private static final double REHEARSAL_MILLIS = 12_000;

    private static final String REHEARSED_ROWS = " LIMIT 100";
    /** Slower queries would take the rehearsal from the quick ones, which need it. */
    private static final double REHEARSED_MILLIS = 2;

    private static final long TURN_NANOS = 500_000;
    private static final int ROUNDS = 5;
    /** A side stops taking turns once its runs add up to this. */
    private static final double ENOUGH_MILLIS = 60;

    private final Bench bench;
    private final Set<LoggedQuery> wanted = new LinkedHashSet<>();
    private final Map<LoggedQuery, Outcome> outcomes = new HashMap<>();
    private final Map<Query, Boolean> tooLarge = new HashMap<>();

    /** One side's runs of one query. */
    private static final class Runs {
        private final Turns.Side side;
        private final Outcome first;
        private final List<Double> millis = new ArrayList<>();
        private double spent;

        Runs(Turns.Side side, Stopwatch stopwatch) {
            this.side = side;
            side.prepare();
            first = stopwatch.once(side.work().operation());
            spent = side.engine().isOurs() ? 0 : first.value();
        }

        void takeTurn(double effort) {
            Answer answer = first.answer();
            if (answer != null && spent < ENOUGH_MILLIS * effort) {
                double run = side.turn((long) (TURN_NANOS * effort), answer);
                millis.add(run);
                spent += run;
            }
        }

        Outcome outcome() {
            Collections.sort(millis);
            return millis.isEmpty() ? first : Outcome.time(millis.get((millis.size() - 1) / 2), first.answer());
        }
    }

    Replay(Bench bench) throws IOException {
        this.bench = bench;
        for (Task task : bench.tasks()) {
            if (task instanceof LoggedQuery logged) {
                wanted.add(logged);
            }
        }
        runEachOnce();
        rehearse();
    }

    Outcome outcome(LoggedQuery task) throws IOException {
        if (!outcomes.containsKey(task)) {
            take(task.query());
        }
        return Objects.requireNonNull(outcomes.get(task));
    }

    private void rehearse() throws IOException {
        List<Turns.Side> quick = new ArrayList<>();
        for (LoggedQuery task : wanted) {
            quick.add(side(task, task.query().text() + REHEARSED_ROWS));
        }
        double millis = REHEARSAL_MILLIS * bench.stopwatch().effort();
        long end = System.nanoTime() + (long) (millis * 1e6);
        for (int pass = 0; !quick.isEmpty() && System.nanoTime() < end; pass++) {
            // The first pass runs code that is not yet compiled.
            double allowed = pass == 0 ? 50 * REHEARSED_MILLIS : REHEARSED_MILLIS;
            int limit = pass == 0 ? 1 : Operation.NO_LIMIT;
            quick.removeIf(side -> System.nanoTime() < end && !runsWithin(side, limit, allowed));
        }
    }

    /** Each new shape of query or kind of term makes the JIT discard code, which must not fall into a query's few turns. */
    private void runEachOnce() throws IOException {
        for (LoggedQuery task : wanted) {
            if (!hasTooManyRows(task)) {
                runsWithin(side(task, task.query().text()), 1, 0);
            }
        }
    }

    private static boolean runsWithin(Turns.Side side, int limitSeconds, double millis) {
        side.prepare();
        long start = System.nanoTime();
        try {
            side.work().operation().run(limitSeconds);
        } catch (RuntimeException reportedWhenMeasured) {
            return false;
        }
        return System.nanoTime() - start < millis * 1e6;
    }

    private void take(Query query) throws IOException {
        List<LoggedQuery> tasks = Stream.of(false, true)
                .map(ofPeer -> new LoggedQuery(query, ofPeer))
                .filter(wanted::contains)
                .toList();
        if (hasTooManyRows(tasks.get(0))) {
            tasks.forEach(task -> outcomes.put(task, Outcome.leftOut()));
            return;
        }
        Map<LoggedQuery, Runs> runs = new LinkedHashMap<>();
        for (LoggedQuery task : tasks) {
            runs.put(task, new Runs(side(task, query.text()), bench.stopwatch()));
        }
        for (int round = 0; round < ROUNDS; round++) {
            runs.values().forEach(side -> side.takeTurn(bench.stopwatch().effort()));
        }
        runs.forEach((task, side) -> outcomes.put(task, side.outcome()));
        Turns.Side subject = side(tasks.get(0), query.text());
        bench.stopwatch().profile(() -> runsWithin(subject, Operation.NO_LIMIT, 0));
    }

    private boolean hasTooManyRows(LoggedQuery task) throws IOException {
        Boolean known = tooLarge.get(task.query());
        if (known != null) {
            return known;
        }
        Turns.Side beyond = side(task, task.query().text() + " OFFSET " + MOST_ROWS + " LIMIT 1");
        beyond.prepare();
        Answer answer = bench.stopwatch().once(beyond.work().operation()).answer();
        boolean hasMore = answer != null && answer.rows() > 0;
        tooLarge.put(task.query(), hasMore);
        return hasMore;
    }

    private Turns.Side side(LoggedQuery task, String text) throws IOException {
        Bench side = bench.side(task.ofPeer());
        return new Turns.Side(
                side.engine(), new Repeated.Work(null, side.session().query(text), 1));
    }
}
