package io.github.rdf4jepp.internal.engine.search;

import io.github.rdf4jepp.internal.engine.relation.Ends;
import io.github.rdf4jepp.internal.engine.relation.SetEnds;
import io.github.rdf4jepp.internal.graph.IdSet;
import org.jspecify.annotations.Nullable;

/**
 * The ends of a closure whose steps have no arrays yet. Once the look-ups have paid for those, the search starts again on
 * them, which is several times as fast as to go on, and leaves out the ends that it has given.
 */
final class HandOver extends Ends {
    private final Search search;
    private final LevelSearch plain;
    private final int start;
    private final IdSet given;
    private final Ends early;
    private @Nullable Ends late;
    private int toLeaveOut;

    /** The search has begun at the start. */
    HandOver(Search search, LevelSearch plain, int start, Runnable onClose) {
        this.search = search;
        this.plain = plain;
        this.start = start;
        this.given = search.accepted();
        this.early = new SetEnds(given, this::advance, onClose);
    }

    @Override
    public boolean next() {
        if (early.next()) {
            end = early.end;
            return true;
        }
        while (late != null && late.next()) {
            if (toLeaveOut == 0 || !given.contains(late.end)) {
                end = late.end;
                return true;
            }
            toLeaveOut--;
        }
        return false;
    }

    @Override
    public int drain(int[] into) {
        return late == null ? early.drain(into) : toLeaveOut == 0 ? late.drain(into) : 0;
    }

    @Override
    public long total() {
        long total = early.total();
        total += late == null ? 0 : late.total() - toLeaveOut;
        toLeaveOut = 0;
        return total;
    }

    @Override
    public long length() {
        return late == null ? search.level() : late.length();
    }

    @Override
    public void close() {
        early.close();
        if (late != null) {
            late.close();
        }
    }

    private boolean advance() {
        if (late == null && plain.isReady()) {
            search.close();
            toLeaveOut = given.size();
            late = plain.from(start);
        }
        return late == null && search.advance();
    }
}
