package io.github.rdf4jepp.internal.execution;

/** An operator that gives at most one row each time it is opened. */
public abstract class Gate extends Operator {
    private boolean isPending;

    protected Gate(Frame frame) {
        super(frame);
    }

    /** Whether there is a row. It may {@link #bind} slots and set the {@link #count}. */
    protected abstract boolean passes();

    /** The same as the inherited method, but here no call depends on the kind of operator. */
    @Override
    public boolean first() {
        isPending = true;
        return next();
    }

    @Override
    public final void open() {
        isPending = true;
    }

    @Override
    public final boolean next() {
        if (isPending) {
            isPending = false;
            if (passes()) {
                return true;
            }
        }
        unbind();
        return false;
    }
}
