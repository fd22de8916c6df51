package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.tuning.Caching;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The recent commits, which tell where two snapshots may differ. A commit is entered before it can be seen. */
public final class ChangeLog {
    private final Deque<Commit> running = new ArrayDeque<>();
    private final Deque<Commit> ended = new ArrayDeque<>();
    private volatile long clock;
    private long forgottenUntil;
    private int weight;

    /** A commit from its beginning on. */
    public static final class Commit {
        private final Changes changes;
        private final long began;
        private long endedAt = Long.MAX_VALUE;

        private Commit(Changes changes, long began) {
            this.changes = changes;
            this.began = began;
        }
    }

    /** The current time. */
    public long now() {
        return clock;
    }

    /** Whether no write is under way. */
    public synchronized boolean isQuiet() {
        return running.isEmpty();
    }

    /** Enters a commit. Its changes must stay as they are from now on. */
    public synchronized Commit begin(Changes changes) {
        return enter(new Commit(changes, ++clock));
    }

    /** Enters writes that no isolation hides, so that even a snapshot taken before them may show them. */
    public synchronized Commit beginUnisolated() {
        clock++;
        return enter(new Commit(Changes.everywhere(), Long.MIN_VALUE));
    }

    /** Notes that a commit is over, whether or not it succeeded. */
    public synchronized void end(Commit commit) {
        running.remove(commit);
        commit.endedAt = ++clock;
        ended.addFirst(commit);
        weight += commit.changes.weight();
        while (weight > Caching.MOST_LOGGED_PLACES) {
            Commit oldest = ended.removeLast();
            weight -= oldest.changes.weight();
            forgottenUntil = oldest.endedAt;
        }
    }

    /** The changes that one of the snapshots may have and the other not. */
    synchronized List<Changes> between(Moment one, Moment other) {
        long earliest = Math.min(one.earliest(), other.earliest());
        long latest = Math.max(one.latest(), other.latest());
        if (earliest < forgottenUntil) {
            return List.of(Changes.everywhere());
        }
        List<Changes> changes = new ArrayList<>(0);
        for (Deque<Commit> commits : List.of(running, ended)) {
            for (Commit commit : commits) {
                if (commit.endedAt <= earliest) {
                    break;
                } else if (commit.began <= latest) {
                    changes.add(commit.changes);
                }
            }
        }
        return changes;
    }

    private Commit enter(Commit commit) {
        running.add(commit);
        return commit;
    }
}
