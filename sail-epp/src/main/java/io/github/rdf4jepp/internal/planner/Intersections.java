package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.tuning.Planning;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the neighbours in a join order that close a cycle, and makes one {@link Intersection} of each such pair. */
final class Intersections {
    private Intersections() {}

    /** The order with such pairs as one node each. Below a slice, arrays must not decide the order of the rows. */
    static JoinOrder in(JoinOrder order, Inflow inflow, Planner planner) {
        if (!planner.rewrites || planner.frame.execution.isOrdered) {
            return order;
        }
        List<Node> nodes = new ArrayList<>();
        List<Double> rows = new ArrayList<>();
        Known known = inflow.known();
        int index = 0;
        while (index < order.nodes().size()) {
            Node node = order.nodes().get(index);
            Node pair = index + 1 < order.nodes().size()
                            && inflow.openings() * order.rows().get(index) >= Planning.LEAST_ROWS_FOR_INTERSECTION
                    ? pair(node, order.nodes().get(index + 1), known, planner.frame)
                    : null;
            node = pair == null ? node : pair;
            index += pair == null ? 1 : 2;
            nodes.add(node);
            rows.add(order.rows().get(index - 1));
            known = known.after(node.shape());
        }
        return new JoinOrder(nodes, rows, order.estimate());
    }

    private static @Nullable Node pair(Node one, Node other, Known known, Frame frame) {
        if (!(one instanceof Node.Triple first && other instanceof Node.Triple second)) {
            return null;
        }
        int shared = known.certain().has(first.subject()) ? first.object() : first.subject();
        boolean isOpen = frame.slots.isVariable(shared) && !known.possible().has(shared);
        return isOpen && leadsTo(shared, first, known, frame) && leadsTo(shared, second, known, frame)
                ? new Node.Intersection(first.shape().joined(second.shape()), first, second, shared)
                : null;
    }

    private static boolean leadsTo(int shared, Node.Triple pattern, Known known, Frame frame) {
        SlotSet bound = known.certain();
        return ((pattern.object() == shared && bound.has(pattern.subject()))
                        || (pattern.subject() == shared && bound.has(pattern.object())))
                && frame.slots.constantAt(pattern.predicate()) != null
                && pattern.place().web() == null
                && (pattern.place().graph() == Slots.NONE
                        || frame.slots.constantAt(pattern.place().graph()) != null)
                && TripleSizes.graphOf(pattern.place(), frame).isLocal();
    }
}
