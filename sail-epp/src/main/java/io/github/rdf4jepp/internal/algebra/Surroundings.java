package io.github.rdf4jepp.internal.algebra;

import java.util.HashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import org.eclipse.rdf4j.query.algebra.BinaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.Difference;
import org.eclipse.rdf4j.query.algebra.Exists;
import org.eclipse.rdf4j.query.algebra.Extension;
import org.eclipse.rdf4j.query.algebra.Filter;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.LeftJoin;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.jspecify.annotations.Nullable;

/** What a node can learn from the nodes above it. */
final class Surroundings {
    private Surroundings() {}

    /** Gives each join or optional above the node to the action, with the side that the node is on, up to its query. */
    static void forEachJoin(TupleExpr node, BiConsumer<BinaryTupleOperator, Boolean> action) {
        QueryModelNode child = node;
        for (QueryModelNode parent = child.getParentNode();
                passesValuesDown(parent, child);
                parent = child.getParentNode()) {
            if (parent instanceof Join || parent instanceof LeftJoin || parent instanceof Lateral) {
                BinaryTupleOperator join = (BinaryTupleOperator) parent;
                action.accept(join, Trees.same(join.getRightArg(), child));
            }
            child = parent;
        }
    }

    /** The variables whose values an {@code EXISTS} around the node substitutes. */
    static Set<String> substituted(TupleExpr node) {
        Set<String> names = new HashSet<>();
        boolean inExpression = false;
        for (QueryModelNode parent = node.getParentNode(); parent != null; parent = parent.getParentNode()) {
            if (parent instanceof Exists) {
                inExpression = true;
            } else if (inExpression && parent instanceof TupleExpr holder) {
                names.addAll((holder instanceof UnaryTupleOperator unary ? unary.getArg() : holder).getBindingNames());
                inExpression = false;
            }
        }
        return names;
    }

    private static boolean passesValuesDown(@Nullable QueryModelNode parent, QueryModelNode child) {
        if (parent instanceof Difference difference) {
            return Trees.same(difference.getLeftArg(), child);
        }
        return parent instanceof BinaryTupleOperator
                || parent instanceof Filter
                || parent instanceof Extension
                || Services.isWeb(parent);
    }
}
