package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Times an operation: a first run under the limit, a warm-up until the JIT is quiet, then JMH's samples. */
public final class Stopwatch {
    /** Runs this long warm themselves up, so the first that agrees with the one before it is the figure. */
    private static final double SLOW_RUN_MILLIS = 200;
    /** In a run this long the JIT's share is small, so an engine that caches nothing runs it once. */
    private static final double LONG_RUN_MILLIS = 2000;

    /** Slow runs that differ by more than this factor are still building something. */
    private static final double STEADY_FACTOR = 1.5;

    private static final int MOST_SLOW_REPEATS = 3;

    /** Runs that are still paying for a cache agree too, so these do not end a warm-up. */
    private static final int PAYING_REPEATS = 3;

    /** A run this short spends its time in code that is called once a query, which the JIT reaches late. */
    private static final double SHORT_RUN_MILLIS = 0.25;

    /** What a short run may take while its code is not yet compiled. */
    private static final double COLD_SHORT_RUN_MILLIS = 2;

    private static final int LEAST_SHORT_RUNS = 20_000;

    private static final double WARM_UP_MILLIS = 1500;
    private static final double RESERVE_MILLIS = 2_000;
    private static final double SHORT_RESERVE_MILLIS = 12_000;
    private static final double WINDOW_MILLIS = 100;
    private static final double MEASURING_MILLIS = 140;
    private static final int ITERATIONS = 7;
    private static final int MOST_ATTEMPTS = 2;
    private static final int MOST_SINGLE_SHOTS = 51;

    private final Protocol protocol;
    private final WorkerWatch watchdog;
    private final Consumer<Runnable> profiler;

    /** Further warm-up that the operations of this JVM share, as they share the parser and the optimizer. */
    private double reserveMillis;
    /** The same for short runs, which need far more. */
    private double shortReserveMillis;

    Stopwatch(Protocol protocol, WorkerWatch watchdog, Consumer<Runnable> profiler) {
        this.protocol = protocol;
        this.watchdog = watchdog;
        this.profiler = profiler;
        reserveMillis = RESERVE_MILLIS * protocol.effort();
        shortReserveMillis = SHORT_RESERVE_MILLIS * protocol.effort();
        // Loading these classes makes the JIT discard code, which must not fall between a warm-up and its samples.
        Jmh.averageTime(() -> {}, 1, Duration.ofMillis(1));
        Jmh.singleShots(() -> {}, () -> {}, 1);
        Jit.isIdle();
    }

    /** The time of one run, or a time-out. */
    public Outcome once(Operation operation) {
        int limit = protocol.limitSeconds();
        long start = System.nanoTime();
        watchdog.arm(limit);
        try {
            Answer answer = operation.run(limit);
            double millis = millisSince(start);
            return millis < limit * 1000.0 ? Outcome.time(millis, answer) : Outcome.timedOut(limit);
        } catch (RuntimeException e) {
            // Engines report their time-outs in many ways, and their timers may be a little early.
            if (millisSince(start) < limit * 990.0) {
                throw e;
            }
            return Outcome.timedOut(limit);
        } finally {
            watchdog.disarm();
        }
    }

    /** The time of one run that is known to end, however long it takes. */
    static Outcome toTheEnd(Operation operation) {
        long start = System.nanoTime();
        Answer answer = operation.run(Operation.NO_LIMIT);
        return Outcome.time(millisSince(start), answer);
    }

    int limitSeconds() {
        return protocol.limitSeconds();
    }

    double effort() {
        return protocol.effort();
    }

    void profile(Runnable operation) {
        profiler.accept(operation);
    }

    List<Outcome> inTurns(Turns.Side subject, Turns.Side peer) {
        return Turns.time(subject, peer, this);
    }

    /** The median time of work that is done again and again. */
    public Outcome time(Repeated.Work work, boolean warmsCaches) {
        Runnable setUp = work.setUp();
        Operation operation = work.operation();
        Runnable before = setUp == null ? () -> {} : setUp;
        before.run();
        Outcome first = once(operation);
        Answer answer = first.answer();
        // Repeating a run of half the limit would cost more than a time-out.
        double longRun = warmsCaches ? protocol.limitSeconds() * 500.0 : LONG_RUN_MILLIS * Math.max(1, effort());
        boolean tooSlowToRepeat = first.value() >= longRun && protocol.profileSeconds() == 0;
        if (answer == null || tooSlowToRepeat) {
            return first;
        }
        Runnable checked = () -> runAgain(operation, answer);
        Pace pace = warmUp(before, checked, first.value(), warmsCaches);
        double millis = quietSample(setUp, checked, pace, work.samples());
        profiler.accept(() -> {
            before.run();
            checked.run();
        });
        return Outcome.time(millis, answer);
    }

    static void runAgain(Operation operation, Answer first) {
        Answer again = operation.run(Operation.NO_LIMIT);
        if (again.rows() != first.rows()) {
            throw new IllegalStateException(first.rows() + " rows at first, but " + again.rows() + " later");
        }
    }

    /** The length of a run: the operation alone, and with its set-up. */
    record Pace(double runMillis, double cycleMillis) {
        static Pace of(Runnable before, Runnable operation) {
            long cycleStart = System.nanoTime();
            before.run();
            long runStart = System.nanoTime();
            operation.run();
            return new Pace(millisSince(runStart), millisSince(cycleStart));
        }

        boolean isSlow() {
            return runMillis >= SLOW_RUN_MILLIS;
        }
    }

    /** The pace of the last run. */
    private Pace warmUp(Runnable before, Runnable operation, double firstMillis, boolean warmsCaches) {
        double previous = firstMillis;
        for (int repeats = 1; ; repeats++) {
            Pace pace = Pace.of(before, operation);
            if (!pace.isSlow()) {
                return awaitCompiler(before, operation, SHORT_RUN_MILLIS);
            }
            double change = Math.max(previous / pace.runMillis(), pace.runMillis() / previous);
            int counted = warmsCaches ? repeats - PAYING_REPEATS : repeats;
            if ((counted > 0 && change <= STEADY_FACTOR) || counted == MOST_SLOW_REPEATS) {
                return pace;
            }
            previous = pace.runMillis();
        }
    }

    /** For one run of each of two engines. The JIT is quiet over short ones long before it has reached their code. */
    void warmUpInTurns(Runnable both) {
        awaitCompiler(() -> {}, both, COLD_SHORT_RUN_MILLIS);
    }

    private Pace awaitCompiler(Runnable before, Runnable operation, double shortMillis) {
        long start = System.nanoTime();
        int runs = 0;
        while (true) {
            long windowStart = System.nanoTime();
            Jit jit = new Jit();
            Pace pace;
            double least = Double.MAX_VALUE;
            do {
                pace = Pace.of(before, operation);
                least = Math.min(least, pace.cycleMillis());
                runs++;
            } while (millisSince(windowStart) < WINDOW_MILLIS * protocol.effort());
            double window = millisSince(windowStart);
            if (jit.wasQuiet() && Jit.isIdle() && (least >= shortMillis || runs >= LEAST_SHORT_RUNS)) {
                return pace;
            }
            if (millisSince(start) >= WARM_UP_MILLIS * protocol.effort()) {
                if (least < COLD_SHORT_RUN_MILLIS && shortReserveMillis > 0) {
                    shortReserveMillis -= window;
                } else if (reserveMillis > 0) {
                    reserveMillis -= window;
                } else {
                    return pace;
                }
            }
        }
    }

    /** Samples during which the JIT was busy again ran on code that it had discarded, so they are taken anew. */
    private double quietSample(@Nullable Runnable setUp, Runnable operation, Pace pace, int samples) {
        for (int attempt = 1; ; attempt++) {
            Jit jit = new Jit();
            double millis = sample(setUp, operation, pace, samples);
            if (jit.wasQuiet() || pace.isSlow() || attempt >= MOST_ATTEMPTS * protocol.effort()) {
                return millis;
            }
        }
    }

    private double sample(@Nullable Runnable setUp, Runnable operation, Pace pace, int samples) {
        if (pace.isSlow() && samples == 1) {
            return pace.runMillis();
        }
        double budget = MEASURING_MILLIS * protocol.effort();
        int fitting = (int) (budget / pace.cycleMillis());
        if (setUp == null && fitting >= ITERATIONS) {
            return Jmh.averageTime(operation, ITERATIONS, Duration.ofNanos((long) (budget / ITERATIONS * 1e6)));
        }
        int shots = Math.max(Math.max(samples, 3), Math.min(fitting, MOST_SINGLE_SHOTS));
        return Jmh.singleShots(setUp == null ? () -> {} : setUp, operation, shots);
    }

    private static double millisSince(long start) {
        return (System.nanoTime() - start) / 1e6;
    }
}
