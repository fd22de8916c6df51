package io.github.rdf4jepp.internal.benchmarks.measure;

import io.github.rdf4jepp.internal.benchmarks.engine.Engine;
import io.github.rdf4jepp.internal.benchmarks.engine.Pair;
import io.github.rdf4jepp.internal.benchmarks.engine.Session;
import io.github.rdf4jepp.internal.benchmarks.workload.Dataset;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a task works with: one engine, one dataset that is loaded on first use, and the stopwatch. */
public final class Bench implements AutoCloseable {
    private final Engine engine;
    private final Dataset dataset;
    private final Path work;
    private final Path scratch;
    private final Stopwatch stopwatch;
    private final Map<List<Repeated>, List<Outcome>> takenInTurns = new HashMap<>();
    private @Nullable Bench peer;
    private @Nullable Session session;
    private long heapWithoutStore;

    Bench(Engine engine, Dataset dataset, Path work, Path scratch, Stopwatch stopwatch) {
        this.engine = engine;
        this.dataset = dataset;
        this.work = work;
        this.scratch = scratch;
        this.stopwatch = stopwatch;
    }

    public Stopwatch stopwatch() {
        return stopwatch;
    }

    /** The loaded dataset. */
    public Session session() throws IOException {
        if (session != null) {
            return session;
        }
        heapWithoutStore = usedHeap();
        Session opened = open();
        // No query should pay for moving the store out of the young generation.
        System.gc();
        return opened;
    }

    /** The outcomes of both sides, which are taken together and once. */
    List<Outcome> inTurns(Repeated task, Repeated peerTask) throws IOException {
        List<Outcome> outcomes = takenInTurns.get(List.of(task, peerTask));
        if (outcomes == null) {
            if (peer == null && engine instanceof Pair pair) {
                peer = new Bench(pair.peer(), dataset, work, scratch, stopwatch);
            }
            Bench other = Objects.requireNonNullElse(peer, this);
            outcomes = stopwatch.inTurns(
                    new Turns.Side(engine, task.work(this)), new Turns.Side(other.engine, peerTask.work(other)));
            takenInTurns.put(List.of(task, peerTask), outcomes);
        }
        return outcomes;
    }

    Session open() throws IOException {
        Session opened = engine.open(dataset, work, scratch);
        session = opened;
        return opened;
    }

    long heapWithoutStore() {
        return heapWithoutStore;
    }

    static long usedHeap() {
        System.gc();
        // The usage as the collector left it, without the buffers that threads have claimed since.
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }

    @Override
    public void close() {
        discard();
        if (peer != null) {
            peer.close();
        }
    }

    /** Closes the store. The next use loads it again. */
    void discard() {
        if (session != null) {
            session.close();
            session = null;
        }
    }
}
