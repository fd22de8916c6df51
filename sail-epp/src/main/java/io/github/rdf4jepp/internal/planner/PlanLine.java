package io.github.rdf4jepp.internal.planner;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.rdf4j.query.algebra.QueryModelVisitor;
import org.eclipse.rdf4j.query.algebra.SingletonSet;

/** A line of a plan, as a node that RDF4J's explanation can draw. It is never evaluated. */
@SuppressWarnings("serial") // it lives for one query
public final class PlanLine extends SingletonSet {
    private final String text;
    private final List<PlanLine> children = new CopyOnWriteArrayList<>();

    /** A line with none below it. */
    public PlanLine(String text) {
        this.text = text;
    }

    /** The first line below this one. */
    public PlanLine first() {
        return children.get(0);
    }

    PlanLine add(String label) {
        PlanLine line = new PlanLine(label);
        line.setParentNode(this);
        children.add(line);
        return line;
    }

    @Override
    public String getSignature() {
        return text;
    }

    @Override
    public <X extends Exception> void visitChildren(QueryModelVisitor<X> visitor) throws X {
        for (PlanLine child : children) {
            child.visit(visitor);
        }
    }
}
