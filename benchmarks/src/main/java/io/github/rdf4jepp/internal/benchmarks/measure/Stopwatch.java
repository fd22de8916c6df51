package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Times an operation: a first run under the limit, a warm-up until the JIT is quiet, then JMH's samples. */
public final class Stopwatch {
    /** Runs this long warm themselves up, so the first that agrees with the one before it is the figure. */
    private static final double SLOW_RUN_MILLIS = 500;

    /** Slow runs that differ by more than this factor are still building something. */
    private static final double STEADY_FACTOR = 1.5;

    private static final int MOST_SLOW_REPEATS = 3;

    /** A run this short spends its time in code that is called once a query, which the JIT reaches late. */
    private static final double SHORT_RUN_MILLIS = 2;

    private static final double WARM_UP_MILLIS = 750;
    private static final double SHORT_RUN_RESERVE_MILLIS = 12_000;
    private static final double WINDOW_MILLIS = 250;
    private static final double QUIET_SHARE = 0.1;
    private static final double MEASURING_MILLIS = 280;
    private static final int ITERATIONS = 7;
    private static final int MOST_SINGLE_SHOTS = 51;

    private final Protocol protocol;
    private final Watchdog watchdog;
    private final Consumer<Runnable> profiler;

    /** Further warm-up that the short operations of this JVM share, as they share the parser and the optimizer. */
    private double reserveMillis;

    Stopwatch(Protocol protocol, Watchdog watchdog, Consumer<Runnable> profiler) {
        this.protocol = protocol;
        this.watchdog = watchdog;
        this.profiler = profiler;
        reserveMillis = SHORT_RUN_RESERVE_MILLIS * protocol.effort();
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

    /** The median time of an operation that is run again and again. */
    public Outcome time(Operation operation) {
        return measure(null, operation, 1);
    }

    /** The median time of an operation that needs an untimed step before each run, from that many runs or more. */
    public Outcome timeAfter(Runnable setUp, Operation operation, int samples) {
        return measure(setUp, operation, samples);
    }

    private Outcome measure(@Nullable Runnable setUp, Operation operation, int samples) {
        Runnable before = setUp == null ? () -> {} : setUp;
        before.run();
        Outcome first = once(operation);
        Answer answer = first.answer();
        // Repeating a run of half the limit would cost more than a time-out.
        boolean tooSlowToRepeat = first.value() >= protocol.limitSeconds() * 500.0 && protocol.profileSeconds() == 0;
        if (answer == null || tooSlowToRepeat) {
            return first;
        }
        Runnable checked = () -> {
            Answer again = operation.run(Operation.NO_LIMIT);
            if (again.rows() != answer.rows()) {
                throw new IllegalStateException(answer.rows() + " rows at first, but " + again.rows() + " later");
            }
        };
        Pace pace = warmUp(before, checked, first.value());
        double millis = sample(setUp, checked, pace, samples);
        profiler.accept(() -> {
            before.run();
            checked.run();
        });
        return Outcome.time(millis, answer);
    }

    /** The length of a run: the operation alone, and with its set-up. */
    private record Pace(double runMillis, double cycleMillis) {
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
    private Pace warmUp(Runnable before, Runnable operation, double firstMillis) {
        double previous = firstMillis;
        for (int repeats = 1; ; repeats++) {
            Pace pace = Pace.of(before, operation);
            if (!pace.isSlow()) {
                return awaitCompiler(before, operation);
            }
            double change = Math.max(previous / pace.runMillis(), pace.runMillis() / previous);
            if (change <= STEADY_FACTOR || repeats == MOST_SLOW_REPEATS) {
                return pace;
            }
            previous = pace.runMillis();
        }
    }

    private Pace awaitCompiler(Runnable before, Runnable operation) {
        long start = System.nanoTime();
        while (true) {
            long windowStart = System.nanoTime();
            long compiling = compilationMillis();
            Pace pace;
            double least = Double.MAX_VALUE;
            do {
                pace = Pace.of(before, operation);
                least = Math.min(least, pace.cycleMillis());
            } while (millisSince(windowStart) < WINDOW_MILLIS * protocol.effort());
            double window = millisSince(windowStart);
            if (compilationMillis() - compiling <= window * QUIET_SHARE) {
                return pace;
            }
            if (millisSince(start) >= WARM_UP_MILLIS * protocol.effort()) {
                if (least >= SHORT_RUN_MILLIS || reserveMillis <= 0) {
                    return pace;
                }
                reserveMillis -= window;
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

    private static long compilationMillis() {
        return ManagementFactory.getCompilationMXBean().getTotalCompilationTime();
    }

    private static double millisSince(long start) {
        return (System.nanoTime() - start) / 1e6;
    }
}
