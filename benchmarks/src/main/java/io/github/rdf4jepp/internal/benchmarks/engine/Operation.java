package io.github.rdf4jepp.internal.benchmarks.engine;

/** What is timed. */
@FunctionalInterface
public interface Operation {
    /** For runs that are known to end, so that they pay for no timer. */
    int NO_LIMIT = 0;

    /** Runs once. An operation that overruns the limit may throw anything; if it goes on, its JVM is ended. */
    Answer run(int limitSeconds);
}
