package io.github.rdf4jepp.internal.host;

import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.base.SailSink;
import org.eclipse.rdf4j.sail.base.SailSource;
import org.slf4j.LoggerFactory;

/**
 * The commits that a NativeStore or an LmdbStore keeps in memory until it has no reader. It merges only those that no reader
 * has seen, so on a server that always has one they pile up, each with a quarter of a megabyte and a step in every look-up.
 */
public final class PendingCommits {
    /** Fewer in a row are not worth copying. */
    private static final int LEAST_IN_RUN = 16;

    /** A larger one stays as it is, since each copy holds up other connections, and readers keep it alive. */
    private static final int MOST_STATEMENTS = 1_000;

    private PendingCommits() {}

    /**
     * Puts one copy in place of each run of small commits. Open readers keep the originals. It does nothing to any other
     * store, or where RDF4J's private parts are not as expected.
     */
    public static void merge(Sail store) {
        for (String name : List.of("explicitAutoFlush", "inferredAutoFlush")) {
            if (ByName.read(ByName.read(store, "store"), name) instanceof SailSource branch
                    && ByName.read(branch, "changes") instanceof ArrayDeque<?> commits
                    && commits.size() >= LEAST_IN_RUN
                    && ByName.read(branch, "semaphore") instanceof Lock lock
                    && lock.tryLock()) {
                try {
                    merge(branch, commits);
                } catch (ReflectiveOperationException e) {
                    LoggerFactory.getLogger(PendingCommits.class).debug("Cannot merge the store's pending commits", e);
                } finally {
                    lock.unlock();
                }
            }
        }
    }

    @SuppressWarnings("unchecked") // it gets objects of the class that it holds
    private static void merge(SailSource branch, ArrayDeque<?> commits) throws ReflectiveOperationException {
        // To close a sink may write all commits out, so that waits until the list has been replaced.
        try (SailSink empty = branch.sink(IsolationLevels.NONE)) {
            List<Object> merged = new ArrayList<>();
            List<Object> run = new ArrayList<>();
            for (Object commit : commits) {
                if (isSmall(commit)) {
                    run.add(commit);
                } else {
                    merged.addAll(asOne(run, branch, empty));
                    merged.add(commit);
                    run.clear();
                }
            }
            merged.addAll(asOne(run, branch, empty));
            commits.clear();
            ((ArrayDeque<Object>) commits).addAll(merged);
        }
    }

    /** By the method with which the store merges them itself. */
    private static List<Object> asOne(List<Object> run, SailSource branch, SailSink empty)
            throws ReflectiveOperationException {
        if (run.size() < LEAST_IN_RUN) {
            return run;
        }
        Class<?> changeset = empty.getClass().getSuperclass();
        Method copy = branch.getClass().getDeclaredMethod("flush", changeset, SailSink.class);
        copy.setAccessible(true);
        Object all = changeset.getMethod("shallowClone").invoke(empty);
        for (Object commit : run) {
            copy.invoke(branch, commit, all);
        }
        return List.of(all);
    }

    /** A model that has moved to disk would have to be read to be counted. */
    private static boolean isSmall(Object commit) {
        return Stream.of("approved", "deprecated")
                .map(name -> ByName.read(commit, name))
                .allMatch(part -> !(part instanceof Model model)
                        || (ByName.read(model, "disk") == null && model.size() <= MOST_STATEMENTS));
    }
}
