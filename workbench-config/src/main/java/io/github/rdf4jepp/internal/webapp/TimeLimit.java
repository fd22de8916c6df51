package io.github.rdf4jepp.internal.webapp;

import java.util.concurrent.TimeUnit;

/** A moment on the clock of {@link System#nanoTime}. */
record TimeLimit(long nanoTime) {
    static TimeLimit fromNow(int seconds) {
        return new TimeLimit(System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds));
    }

    boolean hasPassed() {
        return System.nanoTime() - nanoTime > 0;
    }
}
