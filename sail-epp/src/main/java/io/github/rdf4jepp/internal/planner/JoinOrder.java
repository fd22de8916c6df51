package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.tuning.Planning;
import java.util.Comparator;
import java.util.List;

/**
 * An order of a block's members.
 *
 * @param rows about how many rows there are after each, for one row before the first
 */
record JoinOrder(List<Node> nodes, List<Double> rows, Estimate estimate) {
    /** The cheapest of the greedy orders from the most promising starts. */
    static JoinOrder best(Node.Block block, Known known, Costs costs) {
        JoinOrder best = new GreedyOrder(block, known, costs).complete();
        int size = block.members().size();
        if (!costs.frame.execution.reading.rewrites()
                || block.shape().is(Shape.Trait.WEB)
                || size > Planning.MOST_MEMBERS_FOR_SEVERAL_ORDERS) {
            return best;
        }
        List<GreedyOrder.Candidate> starts = new GreedyOrder(block, known, costs).candidates();
        starts.removeIf(start -> start.node() instanceof Node.Dependent);
        starts.sort(Comparator.comparingDouble(start -> start.estimate().total()));
        Node first = size == 0 ? null : best.nodes.get(0);
        for (GreedyOrder.Candidate start : starts.subList(0, Math.min(starts.size(), Planning.MOST_FIRST_PATTERNS))) {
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
