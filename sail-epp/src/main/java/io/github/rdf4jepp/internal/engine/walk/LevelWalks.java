package io.github.rdf4jepp.internal.engine.walk;

import io.github.rdf4jepp.internal.engine.relation.Ends;

/** The length of the shortest walks to each end, from a breadth-first search that records no walks. */
final class LevelWalks extends WalkCursor {
    private final Ends ends;
    private final EndByEnd.Goal goal;
    private final long longest;
    private boolean isFinished;

    LevelWalks(Ends ends, EndByEnd.Goal goal, SearchPlan plan) {
        super(plan.edgeCosts().amounts);
        this.ends = ends;
        this.goal = goal;
        this.longest = plan.longest();
    }

    @Override
    public boolean next() {
        while (!isFinished && ends.next()) {
            end = ends.end;
            length = ends.length();
            isFinished = length > longest || end == goal.only();
            if (length <= longest && goal.wants(end)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void close() {
        ends.close();
    }

    @Override
    IdWalk found() {
        throw new IllegalStateException("these walks were not recorded");
    }
}
