package io.github.rdf4jepp.internal.sail;

import io.github.rdf4jepp.internal.store.ChangeLog;
import io.github.rdf4jepp.internal.store.Changes;
import io.github.rdf4jepp.internal.store.Moment;
import io.github.rdf4jepp.internal.store.Snapshot;
import java.util.Arrays;
import org.eclipse.rdf4j.common.transaction.IsolationLevel;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.jspecify.annotations.Nullable;

/** One connection's transaction: what it has written, and how its reads relate to the commits of others. */
final class Transaction {
    private final SailState state;
    private final ChangeLog log;
    private final Delegate delegate;
    private Changes changes = new Changes();
    private @Nullable IsolationLevel level;
    private ChangeLog.@Nullable Commit unisolated;
    private long began;
    /** When the transaction's one snapshot is known to exist, without and with the store's inferred statements. */
    private final long[] snapshotBy = new long[2];

    Transaction(SailState state, Delegate delegate) {
        this.state = state;
        this.log = state.cache.log();
        this.delegate = delegate;
    }

    long now() {
        return log.now();
    }

    /** {@code time} is from before the store began the transaction. */
    synchronized void begun(@Nullable IsolationLevel requested, long time) {
        end();
        level = delegate.effective(requested);
        began = time;
        Arrays.fill(snapshotBy, Long.MAX_VALUE);
    }

    /** Where to note a write, before the store gets it. */
    Changes changes() {
        if (unisolated == null && level != null && !level.isCompatibleWith(IsolationLevels.READ_COMMITTED)) {
            unisolated = state.cache.beginUnisolated();
        }
        return changes;
    }

    void commit(Runnable commit) {
        Changes written = changes;
        ChangeLog.Commit entry = written.isEmpty() ? null : state.cache.begin(written);
        // The log now holds these. If the commit fails and the transaction goes on, its writes could be anywhere.
        changes = written.isEmpty() ? written : Changes.everywhere();
        try {
            state.commitLogged(commit);
        } finally {
            if (entry != null) {
                log.end(entry);
                state.cache.committed(written);
            }
        }
        end();
    }

    synchronized void end() {
        if (unisolated != null) {
            state.cache.endUnisolated(unisolated);
            unisolated = null;
        }
        level = null;
        changes = new Changes();
    }

    /** Whether the store must see each read, to detect conflicts. */
    boolean isSerializable() {
        return level != null && level.isCompatibleWith(IsolationLevels.SERIALIZABLE);
    }

    /** Describes the snapshot that the store has just opened, for a read that was asked of it at the given time. */
    synchronized Snapshot snapshot(long asked, boolean includeInferred) {
        IsolationLevel effective = level == null ? delegate.effective(null) : level;
        boolean trusted = level == null || delegate.isDirect();
        boolean lasting = level != null && effective.isCompatibleWith(IsolationLevels.SNAPSHOT);
        long earliest = lasting || !trusted ? began : asked;
        if (!trusted || !effective.isCompatibleWith(IsolationLevels.SNAPSHOT_READ)) {
            return new Snapshot(() -> new Moment(earliest, log.now()), changes, includeInferred);
        }
        long latest = log.now();
        if (lasting) {
            int index = includeInferred ? 1 : 0;
            latest = Math.min(latest, snapshotBy[index]);
            snapshotBy[index] = latest;
        }
        Moment moment = new Moment(earliest, latest);
        return new Snapshot(() -> moment, changes, includeInferred);
    }
}
