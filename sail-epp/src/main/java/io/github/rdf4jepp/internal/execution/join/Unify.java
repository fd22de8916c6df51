package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Cursor;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.plan.Node;

/** {@code sameTerm} of two variables, of which at least one is bound. */
public final class Unify extends Cursor {
    private final int left;
    private final int right;
    private boolean isPending;

    /** It gives the other its value. */
    public Unify(Frame frame, Node.Same node) {
        super(frame);
        this.left = node.left();
        this.right = node.right();
    }

    @Override
    public void open() {
        isPending = true;
    }

    @Override
    public boolean next() {
        unbind();
        boolean agrees = isPending && bind(left, row[right]) && bind(right, row[left]);
        isPending = false;
        return agrees;
    }
}
