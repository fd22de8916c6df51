package io.github.rdf4jepp.internal.engine.walk;

import com.carrotsearch.hppc.IntLongHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.path.Selection;

/** Every walk from a start, to any end. With no end to aim at, it goes straight into the graph and needs no search. */
final class EveryWalk extends WalkCursor {
    private static final int BYTES_PER_END = 32;

    private final Guard guard;
    private final DepthFirst walker;
    private final IntLongHashMap given = new IntLongHashMap();

    EveryWalk(SearchPlan plan, WalkRules.Procedure procedure, int start, Selection.Mode mode, Guard parent) {
        super(plan.edgeCosts().amounts);
        guard = parent.child();
        Forks forks = Forks.ahead(plan, guard);
        walker = new DepthFirst(forks, new WalkStack(mode, Graph.ANY, forks.amounts, guard), plan.longest(), guard);
        walker.begin(forks.at(RuleMoves.place(procedure.initial(), start)));
    }

    @Override
    public boolean next() {
        Fork last = walker.next();
        if (last == null) {
            return false;
        }
        end = last.term;
        cost = walker.stack.cost();
        length = walker.stack.length();
        return true;
    }

    @Override
    public long before() {
        long before = given.addTo(end, 1) - 1;
        guard.charge(before == 0 ? BYTES_PER_END : 0);
        return before;
    }

    @Override
    public void close() {
        guard.releaseAll();
    }

    @Override
    IdWalk found() {
        return walker.stack.walk();
    }
}
