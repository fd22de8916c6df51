package io.github.rdf4jepp.internal.parser;

import io.github.rdf4jepp.internal.algebra.InGraph;
import io.github.rdf4jepp.internal.algebra.Trees;
import io.github.rdf4jepp.internal.syntax.Markers;
import java.util.List;
import org.eclipse.rdf4j.query.algebra.BinaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.BindingSetAssignment;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.SingletonSet;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Var;

/**
 * Gives {@code OPTIONAL}, {@code MINUS} and {@code GRAPH} the shape that the standard gives them. The host's parser cuts
 * a filter's scope short at the first two, moves nested optionals, and forgets the graph after a {@code MINUS}. So the
 * text that it gets has each in a group of its own, beside a marker, and it only has to join.
 */
final class GroupShapes {
    private GroupShapes() {}

    /** Replaces the markers below the root. */
    static void restore(QueryModelNode root, Markers markers) {
        List<BinaryTupleOperator> operators = Trees.find(root, BinaryTupleOperator.class);
        for (BinaryTupleOperator operator : operators) {
            if (isMarker(operator.getLeftArg(), markers.leftSide()) && operator.getParentNode() instanceof Join join) {
                TupleExpr left = join.getLeftArg();
                join.replaceWith(operator);
                operator.setLeftArg(left);
            } else if (operator.getLeftArg() instanceof StatementPattern marker
                    && marker.getPredicateVar().getName().equals(markers.namedGraph())) {
                boolean isAlias = marker.getContextVar().getName().equals(markers.graphAlias());
                Var name = isAlias ? marker.getObjectVar() : marker.getContextVar();
                operator.replaceWith(new InGraph(name.clone(), operator.getRightArg()));
            }
        }
        for (InGraph inGraph : Trees.find(root, InGraph.class)) {
            restoreName(inGraph.getArg(), inGraph.name(), markers);
        }
        for (BindingSetAssignment values : Trees.find(root, BindingSetAssignment.class)) {
            if (isMarker(values, markers.spacer())) {
                if (values.getParentNode() instanceof Join join) {
                    join.replaceWith(Trees.same(join.getLeftArg(), values) ? join.getRightArg() : join.getLeftArg());
                } else {
                    values.replaceWith(new SingletonSet());
                }
            }
        }
    }

    private static void restoreName(QueryModelNode node, Var name, Markers markers) {
        if (node instanceof Var term && term.getName().equals(markers.graphAlias())) {
            term.replaceWith(name.clone());
        } else if (!(node instanceof InGraph)) {
            Trees.children(node).forEach(child -> restoreName(child, name, markers));
        }
    }

    private static boolean isMarker(TupleExpr node, String name) {
        return node instanceof BindingSetAssignment values
                && values.getBindingNames().contains(name);
    }
}
