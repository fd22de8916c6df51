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
import org.jspecify.annotations.Nullable;

/** What a task works with: one engine, one dataset that is loaded on first use, and the stopwatch. */
public final class Bench implements AutoCloseable {
    private final Engine engine;
    private final Dataset dataset;
    private final Path work;
    private final Path scratch;
    private final Stopwatch stopwatch;
    private final List<Task> tasks;
    private final Map<List<Repeated>, List<Outcome>> takenInTurns = new HashMap<>();
    private @Nullable Replay replay;
    private @Nullable BriefTiming briefTiming;
    private @Nullable Bench peer;
    private @Nullable Session session;
    private long heapWithoutStore;

    Bench(Engine engine, Dataset dataset, Path work, Path scratch, Stopwatch stopwatch, List<Task> tasks) {
        this.tasks = tasks;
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

    /** The median time of work on this engine. */
    Outcome time(Repeated.Work work) {
        return stopwatch.time(work, engine.isOurs());
    }

    Engine engine() {
        return engine;
    }

    /** All that this JVM is to do on the dataset. */
    List<Task> tasks() {
        return tasks;
    }

    /** The bench of the subject or of the peer, which are one unless the engine is a pair. */
    Bench side(boolean ofPeer) {
        if (!ofPeer || !(engine instanceof Pair pair)) {
            return this;
        }
        if (peer == null) {
            peer = new Bench(pair.peer(), dataset, work, scratch, stopwatch, tasks);
        }
        return peer;
    }

    Replay replay() throws IOException {
        if (replay == null) {
            replay = new Replay(this);
        }
        return replay;
    }

    BriefTiming briefTiming() throws IOException {
        if (briefTiming == null) {
            briefTiming = new BriefTiming(this);
        }
        return briefTiming;
    }

    /** The outcomes of both sides, which are taken together and once. */
    List<Outcome> inTurns(Repeated task, Repeated peerTask) throws IOException {
        List<Outcome> outcomes = takenInTurns.get(List.of(task, peerTask));
        if (outcomes == null) {
            Bench other = side(true);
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
