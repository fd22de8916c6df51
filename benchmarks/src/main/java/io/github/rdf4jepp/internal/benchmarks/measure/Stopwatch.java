package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Answer;
import io.github.rdf4jepp.internal.benchmarks.engine.Operation;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Times an operation: a first run under the limit, a warm-up until the JIT is quiet, then JMH's samples. */
public final class Stopwatch {
    /** A run this long warms itself up, so it is not repeated. */
    private static final double ONE_RUN_MILLIS = 5000;

    /** A run this long is repeated once. */
    private static final double TWO_RUNS_MILLIS = 1000;

    /** A run this short spends its time in code that is called once a query, which the JIT reaches late. */
    private static final double SHORT_RUN_MILLIS = 2;

    private static final double WARM_UP_MILLIS = 1000;
    private static final double SHORT_RUN_WARM_UP_MILLIS = 5000;
    private static final double WINDOW_MILLIS = 250;
    private static final double QUIET_SHARE = 0.1;
    private static final double MEASURING_MILLIS = 350;
    private static final int ITERATIONS = 7;
    private static final int MOST_SINGLE_SHOTS = 51;

    private final Protocol protocol;
    private final Watchdog watchdog;
    private final Consumer<Runnable> profiler;

    Stopwatch(Protocol protocol, Watchdog watchdog, Consumer<Runnable> profiler) {
        this.protocol = protocol;
        this.watchdog = watchdog;
        this.profiler = profiler;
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
        if (answer == null || (first.value() >= ONE_RUN_MILLIS && samples == 1 && protocol.profileSeconds() == 0)) {
            return first;
        }
        Runnable checked = () -> {
            Answer again = operation.run(Operation.NO_LIMIT);
            if (again.rows() != answer.rows()) {
                throw new IllegalStateException(answer.rows() + " rows at first, but " + again.rows() + " later");
            }
        };
        Pace pace = warmUp(before, checked, setUp == null);
        double millis = sample(setUp, checked, pace, samples);
        profiler.accept(() -> {
            before.run();
            checked.run();
        });
        return Outcome.time(millis, answer);
    }

    /** The last warm-up run: the operation alone, and with its set-up. */
    private record Pace(double runMillis, double cycleMillis) {}

    private Pace warmUp(Runnable before, Runnable operation, boolean repeatsFreely) {
        long start = System.nanoTime();
        while (true) {
            long windowStart = System.nanoTime();
            long compiling = compilationMillis();
            Pace pace;
            int runs = 0;
            do {
                long cycleStart = System.nanoTime();
                before.run();
                long runStart = System.nanoTime();
                operation.run();
                pace = new Pace(millisSince(runStart), millisSince(cycleStart));
                runs++;
            } while (millisSince(windowStart) < WINDOW_MILLIS * protocol.effort());
            double window = millisSince(windowStart);
            boolean isShort = repeatsFreely && window / runs < SHORT_RUN_MILLIS;
            double most = (isShort ? SHORT_RUN_WARM_UP_MILLIS : WARM_UP_MILLIS) * protocol.effort();
            if (compilationMillis() - compiling <= window * QUIET_SHARE || millisSince(start) >= most) {
                return pace;
            }
        }
    }

    private double sample(@Nullable Runnable setUp, Runnable operation, Pace pace, int samples) {
        if (pace.runMillis() >= TWO_RUNS_MILLIS && samples == 1) {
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
