package io.github.rdf4jepp.internal.engine.walk;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.path.Selection;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The first few walks to each end, or those that tie for first under a mode. It ranks the walks that the search has
 * found so far. If those are too few, it lets the search go further and ranks again.
 */
final class RankedWalks extends EndByEnd {
    private static final int LEAST_GROWTH = 64;
    private static final int BYTES_PER_WALK = 96;
    private static final int BYTES_PER_CROSSING = 16;

    private final Selection selection;
    private final boolean takesDetours;
    private final Amounts amounts;
    private final Guard roundMemory;
    private final Guard endMemory;

    /** The walks to this end: those of the current round, and those of earlier ones. */
    private final List<BestFirst.Candidate> recent = new ArrayList<>();

    private Set<IdWalk> earlier = new HashSet<>();
    private Forks forks;
    private BestFirst ranking;
    private long rankedAt;

    RankedWalks(WalkSearch search, Goal goal, Selection selection, boolean hasCalls, Guard parent) {
        super(search, goal, parent);
        this.selection = selection;
        this.takesDetours = selection.mode() != Selection.Mode.ANY && !hasCalls;
        this.amounts = search.plan.edgeCosts().amounts;
        this.roundMemory = guard.child();
        this.endMemory = guard.child();
        newRound();
    }

    @Override
    void begin(int visit) {
        recent.clear();
        earlier = new HashSet<>();
        endMemory.releaseAll();
        if (search.progress() != rankedAt) {
            searchFurther();
        }
        ranking.begin(forkOfEnd(forks));
    }

    @Override
    boolean nextOfEnd(boolean isFirst) {
        if (selection.selector() == Selection.Selector.ALL_SHORTEST && !isFirst) {
            return ranking.next((otherCost, otherLength) -> amounts.compare(otherCost, otherLength, cost, length) <= 0)
                            != null
                    && take();
        }
        while (recent.size() + earlier.size() < selection.count()) {
            BestFirst.Candidate found = ranking.next(search::isPast);
            if (found == null) {
                if (search.agenda().size() == 0) {
                    return false;
                }
                rankAgain();
            } else if (earlier.isEmpty() || !earlier.contains(ranking.stack.walk())) {
                recent.add(found);
                return take();
            }
        }
        return false;
    }

    @Override
    IdWalk found() {
        return ranking.stack.walk().reverse();
    }

    private boolean take() {
        cost = ranking.stack.cost();
        length = ranking.stack.length();
        return true;
    }

    private void rankAgain() {
        for (BestFirst.Candidate given : recent) {
            ranking.load(given);
            endMemory.charge(BYTES_PER_WALK + (long) ranking.stack.length() * BYTES_PER_CROSSING);
            earlier.add(ranking.stack.walk());
        }
        recent.clear();
        searchFurther();
        ranking.begin(forkOfEnd(forks));
    }

    /** New arrivals outdate the forks. The search grows by a share of its size, so that this happens seldom. */
    private void searchFurther() {
        long goal = search.progress() + search.progress() / 4 + LEAST_GROWTH;
        boolean isWorking = true;
        while (isWorking && search.progress() < goal) {
            isWorking = search.advance();
        }
        newRound();
    }

    private void newRound() {
        roundMemory.releaseAll();
        Guard memory = roundMemory.child();
        rankedAt = search.progress();
        forks = Forks.behind(search, memory);
        WalkStack stack = new WalkStack(selection.mode(), search.start, amounts, memory);
        ranking = new BestFirst(forks, stack, search.plan.longest(), takesDetours, memory);
    }
}
