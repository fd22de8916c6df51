package io.github.rdf4jepp.internal.algebra;

import java.util.LinkedHashSet;
import java.util.Set;
import org.eclipse.rdf4j.common.order.AvailableStatementOrder;
import org.eclipse.rdf4j.query.algebra.BinaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.QueryModelVisitor;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.Var;
import org.jspecify.annotations.Nullable;

/** A join whose right side reads values from its left, so that no optimizer may reorder it. */
public final class Lateral extends BinaryTupleOperator {
    private static final long serialVersionUID = 1L;

    /** The right side, evaluated once for each row of the left. */
    public Lateral(TupleExpr left, TupleExpr right) {
        super(left, right);
    }

    @Override
    public Set<String> getBindingNames() {
        Set<String> names = new LinkedHashSet<>(getLeftArg().getBindingNames());
        names.addAll(getRightArg().getBindingNames());
        return names;
    }

    @Override
    public Set<String> getAssuredBindingNames() {
        Set<String> names = new LinkedHashSet<>(getLeftArg().getAssuredBindingNames());
        names.addAll(getRightArg().getAssuredBindingNames());
        return names;
    }

    @Override
    public Set<Var> getSupportedOrders(AvailableStatementOrder source) {
        return Set.of();
    }

    @Override
    public <X extends Exception> void visit(QueryModelVisitor<X> visitor) throws X {
        visitor.meetOther(this);
    }

    @Override
    public Lateral clone() {
        return (Lateral) super.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Lateral && super.equals(other);
    }

    @Override
    public int hashCode() {
        return super.hashCode() ^ "Lateral".hashCode();
    }
}
