package io.github.rdf4jepp;

import io.github.rdf4jepp.internal.graph.WorkerPool;
import io.github.rdf4jepp.settings.Settings;
import java.util.function.Supplier;

/** What tests change in one SAIL, and no setting does. */
public final class Internals {
    private static final int THREADS = 3;

    private Internals() {}

    /** Has other threads help the SAIL with the smallest work too. */
    public static void forceThreads(EppSail sail) {
        sail.set(Settings.THREADS, THREADS);
        sail.state().setWorkers(WorkerPool.eager(THREADS));
    }

    /** Does the work with each of the SAIL's queries left in the order and the form of its text. */
    public static <T> T withoutRewrites(EppSail sail, Supplier<T> work) {
        sail.state().setRewrites(false);
        try {
            return work.get();
        } finally {
            sail.state().setRewrites(true);
        }
    }
}
