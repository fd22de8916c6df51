package io.github.rdf4jepp.internal.algebra;

import java.util.Set;
import org.eclipse.rdf4j.common.order.AvailableStatementOrder;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.algebra.QueryModelVisitor;
import org.eclipse.rdf4j.query.algebra.QueryRoot;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.Var;

/**
 * Stands over the tree of valid text that the host's parser refuses. The parser cannot know which repository asks, so one
 * without this SAIL raises the host's error when it begins to evaluate. A SAIL above may still read and copy the tree.
 */
public final class HostRefusal extends UnaryTupleOperator {
    private static final long serialVersionUID = 1L;

    private final String message;

    /** Over a copy of this SAIL's reading. */
    public HostRefusal(TupleExpr tree, MalformedQueryException refusal) {
        super((tree instanceof QueryRoot root ? root.getArg() : tree).clone());
        this.message = String.valueOf(refusal.getMessage());
    }

    /** The tree itself, or a copy without the refusal at its top. */
    static TupleExpr removedFrom(TupleExpr tree) {
        return tree instanceof QueryRoot root && root.getArg() instanceof HostRefusal refusal
                ? new QueryRoot(refusal.getArg().clone())
                : tree;
    }

    @Override
    public Set<Var> getSupportedOrders(AvailableStatementOrder source) {
        return Set.of();
    }

    @Override
    public <X extends Exception> void visit(QueryModelVisitor<X> visitor) throws X {
        if (Trees.isHostEvaluation(visitor)) {
            throw new MalformedQueryException(message);
        }
        visitor.meetOther(this);
    }

    @Override
    public HostRefusal clone() {
        return (HostRefusal) super.clone();
    }
}
