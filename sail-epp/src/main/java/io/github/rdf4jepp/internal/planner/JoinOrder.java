package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Shape;
import java.util.Comparator;
import java.util.List;

/**
 * An order of a block's members.
 *
 * @param rows about how many rows there are after each, for one row before the first
 */
record JoinOrder(List<Node> nodes, List<Double> rows, Estimate estimate) {
    private static final int MOST_STARTS = 4;
    private static final int MOST_MEMBERS_FOR_STARTS = 16;

    /** The cheapest of the greedy orders from the most promising starts. */
    static JoinOrder best(Node.Block block, Known known, Costs costs) {
        JoinOrder best = new GreedyOrder(block, known, costs).complete();
        int size = block.members().size();
        if (!costs.frame.execution.reading.rewrites()
                || block.shape().is(Shape.Trait.WEB)
                || size > MOST_MEMBERS_FOR_STARTS) {
            return best;
        }
        List<GreedyOrder.Candidate> starts = new GreedyOrder(block, known, costs).candidates();
        starts.removeIf(start -> start.node() instanceof Node.Dependent);
        starts.sort(Comparator.comparingDouble(start -> start.estimate().total()));
        Node first = size == 0 ? null : best.nodes.get(0);
        for (GreedyOrder.Candidate start : starts.subList(0, Math.min(starts.size(), MOST_STARTS))) {
            if (!start.isFor(first) && start.estimate().total() < best.estimate.total()) {
                GreedyOrder order = new GreedyOrder(block, known, costs);
                order.take(start);
                JoinOrder other = order.complete();
                best = other.estimate.total() < best.estimate.total() ? other : best;
            }
        }
        return best;
    }
}
