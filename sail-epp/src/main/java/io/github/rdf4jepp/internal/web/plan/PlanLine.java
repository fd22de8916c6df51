package io.github.rdf4jepp.internal.web.plan;

import java.util.List;
import org.eclipse.rdf4j.query.algebra.AbstractQueryModelNode;
import org.eclipse.rdf4j.query.algebra.QueryModelNode;
import org.eclipse.rdf4j.query.algebra.QueryModelVisitor;

/** A line of a plan in RDF4J's explanation. It is never evaluated, and does not own its children. */
final class PlanLine extends AbstractQueryModelNode {
    private static final long serialVersionUID = 1L;

    private final String text;
    private final transient List<QueryModelNode> children;

    PlanLine(String text, List<QueryModelNode> children) {
        this.text = text;
        this.children = children;
    }

    @Override
    public String getSignature() {
        return text;
    }

    @Override
    public <X extends Exception> void visit(QueryModelVisitor<X> visitor) throws X {
        visitor.meetOther(this);
    }

    @Override
    public <X extends Exception> void visitChildren(QueryModelVisitor<X> visitor) throws X {
        for (QueryModelNode child : children) {
            child.visit(visitor);
        }
    }

    @Override
    public void replaceChildNode(QueryModelNode current, QueryModelNode replacement) {
        throw new UnsupportedOperationException("a plan cannot be changed");
    }
}
