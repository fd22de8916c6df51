package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Gate;
import io.github.rdf4jepp.internal.plan.Node;

/** {@code sameTerm} of two variables, of which at least one is bound. */
public final class Unify extends Gate {
    private final int left;
    private final int right;

    /** It gives the other its value. */
    public Unify(Frame frame, Node.Same node) {
        super(frame);
        this.left = node.left();
        this.right = node.right();
    }

    @Override
    protected boolean passes() {
        return bind(left, row[right]) && bind(right, row[left]);
    }
}
