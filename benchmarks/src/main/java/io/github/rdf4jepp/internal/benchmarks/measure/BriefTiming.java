package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import io.github.rdf4jepp.internal.benchmarks.engine.Session;
import io.github.rdf4jepp.internal.benchmarks.workload.Query;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Times queries that are too many and too slow for a warm-up each, by one rule for every engine. They warm the JIT and the
 * caches together in a rehearsal, and then each runs for a moment.
 */
final class BriefTiming {

    /** The rehearsal lasts at least this long, and for three passes, by which time caches have been built. */
    private static final double LEAST_REHEARSAL_MILLIS = 8_000;

    private static final int LEAST_PASSES = 3;

    /** An engine that is too slow for three passes has spent this long in its operators, which warms them too. */
    private static final double MOST_REHEARSAL_MILLIS = 20_000;

    /** Keeps one query from using up the rehearsal. */
    private static final int REHEARSAL_LIMIT_SECONDS = 3;

    /** A run this short spends its time in code that is called once a query, which needs thousands of runs to compile. */
    private static final double SHORT_RUN_MILLIS = 5;

    private static final double REPLAY_MILLIS = 6_000;

    /** Each query of a replay gets the same time, so the shortest run most often. */
    private static final double TURN_MILLIS = 10;

    private static final double SAMPLING_MILLIS = 150;

    /** In a run this long the JIT's share is small, so it is not repeated. */
    private static final double LONG_RUN_MILLIS = 1_000;

    private final Session session;
    private final Stopwatch stopwatch;
    private final Set<Query> shortQueries = new LinkedHashSet<>();
    private boolean hasReplayed;

    BriefTiming(Bench bench) throws IOException {
        this.session = bench.session();
        this.stopwatch = bench.stopwatch();
        rehearse(bench.tasks().stream()
                .filter(BriefQuery.class::isInstance)
                .map(Task::query)
                .toList());
        if (!shortQueries.isEmpty()) {
            replayShortQueries();
        }
    }

    /** The median of the later half of the runs. */
    Outcome time(Query query) {
        Operation operation = session.query(query.text());
        Outcome first = stopwatch.once(operation);
        Answer answer = first.answer();
        if (answer == null || first.value() >= LONG_RUN_MILLIS * Math.max(1, stopwatch.effort())) {
            return first;
        }
        Runnable again = () -> Stopwatch.runAgain(operation, answer);
        double millis = sample(again, first.value());
        // An engine whose rehearsal reached no short query has its replay now.
        if (millis < SHORT_RUN_MILLIS && !hasReplayed) {
            shortQueries.add(query);
            replayShortQueries();
            millis = sample(again, millis);
        }
        stopwatch.profile(again);
        return Outcome.time(millis, answer);
    }

    private double sample(Runnable run, double firstMillis) {
        List<Double> runs = new ArrayList<>(List.of(firstMillis));
        double spent = firstMillis;
        do {
            long start = System.nanoTime();
            run.run();
            double millis = millisSince(start);
            runs.add(millis);
            spent += millis;
        } while (spent < SAMPLING_MILLIS * stopwatch.effort());
        List<Double> later = runs.stream().skip(runs.size() / 2).sorted().toList();
        return later.get((later.size() - 1) / 2);
    }

    private void rehearse(List<Query> queries) {
        long start = System.nanoTime();
        for (int run = 0; ; run++) {
            double millis = millisSince(start) / stopwatch.effort();
            if (millis >= (run < LEAST_PASSES * queries.size() ? MOST_REHEARSAL_MILLIS : LEAST_REHEARSAL_MILLIS)) {
                return;
            }
            Query query = queries.get(run % queries.size());
            if (isShort(query)) {
                shortQueries.add(query);
            }
        }
    }

    private boolean isShort(Query query) {
        long start = System.nanoTime();
        try {
            session.query(query.text()).run(REHEARSAL_LIMIT_SECONDS);
        } catch (RuntimeException reportedWhenMeasured) {
            return false;
        }
        return millisSince(start) < SHORT_RUN_MILLIS;
    }

    private void replayShortQueries() {
        hasReplayed = true;
        List<Query> queries = List.copyOf(shortQueries);
        long start = System.nanoTime();
        for (int turn = 0; millisSince(start) < REPLAY_MILLIS * stopwatch.effort(); turn++) {
            Operation operation =
                    session.query(queries.get(turn % queries.size()).text());
            long turnStart = System.nanoTime();
            do {
                operation.run(Operation.NO_LIMIT);
            } while (millisSince(turnStart) < TURN_MILLIS);
        }
    }

    private static double millisSince(long start) {
        return (System.nanoTime() - start) / 1e6;
    }
}
