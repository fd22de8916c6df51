package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.engine.PathProgram;
import io.github.rdf4jepp.internal.engine.relation.Ends;
import io.github.rdf4jepp.internal.engine.relation.Reach;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Watch;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.SlotSet;
import org.jspecify.annotations.Nullable;

/** Searches a path of which at least one end is bound. */
public final class PathScan extends EndScan {

    private final Programs programs;
    private final int start;
    private final int end;
    private final boolean isAnchored;

    /** If set, an end need not come twice while these slots stay the same, so one search serves all the origins. */
    private final @Nullable Watch context;

    private @Nullable Reach reach;
    private @Nullable PathProgram reachProgram;
    private boolean reachesBackward;
    private @Nullable Ends ends;
    private boolean hasPair;

    /**
     * A scan.
     *
     * @param isAnchored whether the bound end is known to be a constant or in the graph
     * @param context given if only the distinct ends matter, for each value of these slots
     */
    public PathScan(Frame frame, PathPlan plan, boolean isAnchored, @Nullable SlotSet context) {
        super(frame);
        this.programs = new Programs(frame, plan);
        this.start = programs.path.start();
        this.end = programs.path.end();
        this.isAnchored = isAnchored;
        this.context = context == null ? null : new Watch(frame, context.plus(PathPlan.settings(programs.path)));
    }

    @Override
    public void open() {
        PathProgram program = programs.current();
        boolean backward = row[start] == Graph.ANY;
        int origin = row[backward ? end : start];
        hasPair = false;
        if (!backward && row[end] != Graph.ANY) {
            count = countPair(program, origin, row[end]);
            hasPair = count > 0;
        } else if (isAnchored || programs.admits(program, origin)) {
            target = backward ? start : end;
            ends = context == null
                    ? program.from(origin, backward)
                    : reach(program, context, backward).further(origin);
        }
    }

    @Override
    public boolean next() {
        Ends found = ends;
        if (found == null) {
            boolean isFirst = hasPair;
            hasPair = false;
            return isFirst;
        } else if (advance(found, programs.countsWalks())) {
            return true;
        }
        stop(found);
        return false;
    }

    @Override
    public long total() {
        Ends found = ends;
        if (found == null) {
            return next() ? count : 0;
        }
        long total = found.total();
        stop(found);
        return total;
    }

    @Override
    public void close() {
        Ends found = ends;
        if (found != null) {
            // The rest of this search was not given, so a later one must not take it as given.
            restart();
            stop(found);
        }
    }

    @Override
    public void restart() {
        if (context != null) {
            context.reset();
        }
    }

    @Override
    public void announce() {
        programs.announce();
    }

    private void stop(Ends found) {
        ends = null;
        finish(found);
    }

    private long countPair(PathProgram program, int from, int to) {
        guard.tick();
        if (start == end && programs.listsAll() && program.findsCycles()) {
            return 1;
        }
        long walks = program.count(from, to);
        // Only a walk that ends where it starts can have no triple.
        if (walks == 0 || (from == to && !isAnchored && !programs.admits(program, from))) {
            return 0;
        }
        return programs.countsWalks() ? walks : 1;
    }

    private Reach reach(PathProgram program, Watch watch, boolean backward) {
        Reach search = reach;
        boolean isStale = watch.hasChanged();
        if (search == null || !program.equals(reachProgram) || backward != reachesBackward) {
            search = program.reach(backward);
            reach = search;
            reachProgram = program;
            reachesBackward = backward;
        } else if (isStale) {
            search.forget();
        }
        return search;
    }
}
