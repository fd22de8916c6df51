package io.github.rdf4jepp.internal.plan;

import io.github.rdf4jepp.internal.algebra.InGraph;
import io.github.rdf4jepp.internal.algebra.PathPattern;
import io.github.rdf4jepp.internal.algebra.Trees;
import org.eclipse.rdf4j.query.algebra.BinaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.Difference;
import org.eclipse.rdf4j.query.algebra.Extension;
import org.eclipse.rdf4j.query.algebra.ExtensionElem;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.Join;
import org.eclipse.rdf4j.query.algebra.Projection;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.Service;
import org.eclipse.rdf4j.query.algebra.Slice;
import org.eclipse.rdf4j.query.algebra.StatementPattern;
import org.eclipse.rdf4j.query.algebra.TripleRef;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.Union;

/**
 * Tells whether a service may be given values for a variable of its pattern. Many endpoints put such a value into the
 * pattern, where the standard joins it with the pattern's solutions. So it is sent only where the two are the same.
 */
record SendableVariable(String name) {
    boolean isIn(TupleExpr pattern) {
        return isCertainIn(pattern) && entersLikeJoin(pattern);
    }

    private boolean isCertainIn(TupleExpr pattern) {
        if (pattern instanceof StatementPattern || pattern instanceof TripleRef) {
            return isMentionedIn(pattern);
        } else if (pattern instanceof PathPattern path) {
            return isMentionedIn(path.ends());
        } else if (pattern instanceof InGraph graph) {
            return graph.name().getName().equals(name) || isCertainIn(graph.getArg());
        } else if (pattern instanceof BinaryTupleOperator both) {
            boolean isOnLeft = isCertainIn(both.getLeftArg());
            return pattern instanceof Union
                    ? isOnLeft && isCertainIn(both.getRightArg())
                    : isOnLeft || (pattern instanceof Join && isCertainIn(both.getRightArg()));
        } else if (pattern instanceof Projection select) {
            return select.getBindingNames().contains(name) && isCertainIn(select.getArg());
        } else if (pattern instanceof Group group) {
            return group.getGroupBindingNames().contains(name) && isCertainIn(group.getArg());
        }
        return pattern instanceof UnaryTupleOperator operator
                && !(operator instanceof Service)
                && isCertainIn(operator.getArg());
    }

    private boolean entersLikeJoin(TupleExpr pattern) {
        if (pattern instanceof Slice) {
            // Each request could get other rows, whichever variable it names.
            return false;
        } else if (pattern instanceof PathPattern path) {
            // Zero repetitions match a given end even if the graph lacks it.
            return !isMentionedIn(path)
                    || (!path.inputs().containsKey(name)
                            && !path.spec().grammar().mayBeEmpty(path.spec().path()));
        } else if (pattern instanceof BinaryTupleOperator both) {
            return entersLikeJoin(both.getLeftArg()) && entersLikeJoin(both.getRightArg()) && keepsScope(both);
        } else if (pattern instanceof UnaryTupleOperator operator && !(operator instanceof Service)) {
            return entersLikeJoin(operator.getArg()) && keepsScope(operator);
        }
        return pattern instanceof StatementPattern || pattern instanceof TripleRef || !isMentionedIn(pattern);
    }

    private boolean keepsScope(BinaryTupleOperator both) {
        TupleExpr left = both.getLeftArg();
        TupleExpr right = both.getRightArg();
        if (both instanceof Difference && !shareCertainVariable(left, right)) {
            // The value would give the two sides a variable in common.
            return false;
        }
        return both instanceof Join || both instanceof Union || isCertainIn(left) || !isMentionedBeside(left, both);
    }

    private boolean keepsScope(UnaryTupleOperator operator) {
        TupleExpr input = operator.getArg();
        if (operator instanceof Extension extension
                && extension.getElements().stream().anyMatch(this::assigns)) {
            return false;
        } else if (operator instanceof Projection || operator instanceof Group) {
            return isCertainIn(operator) || !isMentionedIn(operator);
        }
        return isCertainIn(input) || !isMentionedBeside(input, operator);
    }

    private boolean assigns(ExtensionElem element) {
        return element.getName().equals(name);
    }

    private static boolean shareCertainVariable(TupleExpr left, TupleExpr right) {
        return Mentions.of(left).stream()
                .map(SendableVariable::new)
                .anyMatch(other -> other.isCertainIn(left) && other.isCertainIn(right));
    }

    private boolean isMentionedBeside(TupleExpr operand, TupleExpr operator) {
        return Trees.children(operator).stream().anyMatch(child -> !Trees.same(child, operand) && isMentionedIn(child));
    }

    private boolean isMentionedIn(QueryModelNode node) {
        return Mentions.of(node).contains(name);
    }
}
