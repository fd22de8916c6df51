package io.github.rdf4jepp.internal.benchmarks.measure;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The one JMH benchmark. It runs inside the worker's JVM, because a JMH fork would load the dataset again for each
 * query; the worker is the fork.
 */
@State(Scope.Benchmark)
public class Jmh {
    // JMH makes the instances, so the work reaches them through static fields.
    private static volatile Runnable setUp = () -> {};
    private static volatile Runnable operation = () -> {};

    @Setup(Level.Iteration)
    public void beforeIteration() {
        setUp.run();
    }

    /** The operation checks its own answer, so the JIT cannot drop it. */
    @Benchmark
    public void run() {
        operation.run();
    }

    static double averageTime(Runnable timed, int iterations, Duration each) {
        return medianMillis(
                () -> {},
                timed,
                new OptionsBuilder()
                        .mode(Mode.AverageTime)
                        .measurementIterations(iterations)
                        .measurementTime(TimeValue.nanoseconds(each.toNanos())));
    }

    static double singleShots(Runnable before, Runnable timed, int shots) {
        return medianMillis(
                before, timed, new OptionsBuilder().mode(Mode.SingleShotTime).measurementIterations(shots));
    }

    private static double medianMillis(Runnable before, Runnable timed, ChainedOptionsBuilder options) {
        setUp = before;
        operation = timed;
        options.include(Pattern.quote(Jmh.class.getName()))
                .forks(0)
                .warmupIterations(0)
                .timeUnit(TimeUnit.MILLISECONDS)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        try {
            return new Runner(options.build())
                    .runSingle()
                    .getPrimaryResult()
                    .getStatistics()
                    .getPercentile(50);
        } catch (RunnerException e) {
            Throwable[] causes = Objects.requireNonNullElse(e.getCause(), e).getSuppressed();
            throw new IllegalStateException(causes.length > 0 ? causes[0] : e);
        } finally {
            // They would keep a store or its caches in the heap.
            setUp = () -> {};
            operation = () -> {};
        }
    }
}
