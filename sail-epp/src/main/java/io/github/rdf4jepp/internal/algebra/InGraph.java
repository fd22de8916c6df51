package io.github.rdf4jepp.internal.algebra;

import java.util.LinkedHashSet;
import java.util.Set;
import org.eclipse.rdf4j.common.order.AvailableStatementOrder;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.QueryModelVisitor;
import org.eclipse.rdf4j.query.algebra.TupleExpr;
import org.eclipse.rdf4j.query.algebra.UnaryTupleOperator;
import org.eclipse.rdf4j.query.algebra.Var;
import org.jspecify.annotations.Nullable;

/**
 * {@code GRAPH}. RDF4J's algebra only marks the statement patterns below it, which does not say that a subquery, a
 * {@code MINUS} or an empty group is evaluated once for each graph.
 */
public final class InGraph extends UnaryTupleOperator {
    private static final long serialVersionUID = 1L;

    private Var name;

    /** The pattern, in the graph or graphs of that name. */
    public InGraph(Var name, TupleExpr pattern) {
        super(pattern);
        this.name = name;
        name.setParentNode(this);
    }

    /** A copy of a tree that has a root, without these nodes, for RDF4J to evaluate. */
    public static TupleExpr removedFrom(TupleExpr root) {
        TupleExpr copy = root.clone();
        Trees.find(copy, InGraph.class).forEach(node -> node.replaceWith(node.getArg()));
        return copy;
    }

    /** The graph's name, or its variable. */
    public Var name() {
        return name;
    }

    @Override
    public Set<String> getBindingNames() {
        Set<String> names = new LinkedHashSet<>(super.getBindingNames());
        if (!name.isConstant()) {
            names.add(name.getName());
        }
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
    public <X extends Exception> void visitChildren(QueryModelVisitor<X> visitor) throws X {
        name.visit(visitor);
        super.visitChildren(visitor);
    }

    @Override
    public void replaceChildNode(QueryModelNode current, QueryModelNode replacement) {
        if (Trees.same(current, name)) {
            name = (Var) replacement;
            name.setParentNode(this);
        } else {
            super.replaceChildNode(current, replacement);
        }
    }

    @Override
    public InGraph clone() {
        InGraph clone = (InGraph) super.clone();
        clone.name = name.clone();
        clone.name.setParentNode(clone);
        return clone;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof InGraph that && super.equals(that) && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return super.hashCode() ^ name.hashCode();
    }
}
