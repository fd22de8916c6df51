package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.plan.Member;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.plan.WalkSlots;
import org.eclipse.rdf4j.query.algebra.Count;
import org.eclipse.rdf4j.query.algebra.GroupConcat;

/** What the order of rows means to the nodes below a slice. */
final class RowOrder {
    private RowOrder() {}

    /** Whether the node's rows themselves, and not just their order, depend on the order in which it finds things. */
    static boolean swaysRows(Node node) {
        if (node instanceof Node.PathMatch path) {
            WalkSlots walks = path.walks();
            return walks != null
                    && (!walks.givesOneRow()
                            || (walks.length() != Slots.NONE && path.tests().cost() != null));
        }
        boolean swaysOwn = node instanceof Node.Grouping grouping
                ? grouping.input().shape().is(Shape.Trait.SORTED)
                        || grouping.aggregates().stream().anyMatch(RowOrder::swaysValue)
                : node instanceof Node.Unique unique && unique.onlyAdjacent();
        // A slice further down orders its own rows.
        return swaysOwn
                || (!(node instanceof Node.Window) && node.parts().stream().anyMatch(RowOrder::swaysRows));
    }

    /**
     * Whether the node's rows stem from groups, and have no order yet. All the input is read before the first of them
     * anyway, so it is quicker to find them in any order and sort them.
     */
    static boolean isBestSorted(Node node) {
        if (node instanceof Node.Block block) {
            return !block.members().isEmpty()
                    && isBestSorted(block.members().get(0).node())
                    && block.members().stream()
                            .skip(1)
                            .map(Member::node)
                            .allMatch(later -> later instanceof Node.Filter || later instanceof Node.Bind);
        } else if (node instanceof Node.Unique unique) {
            return !unique.onlyAdjacent() && isBestSorted(unique.input());
        }
        return node instanceof Node.Grouping && !swaysRows(node);
    }

    private static boolean swaysValue(Node.Grouping.Aggregate aggregate) {
        boolean isCustom = aggregate.argument() == null && !(aggregate.operator() instanceof Count);
        return isCustom || aggregate.operator() instanceof GroupConcat;
    }
}
