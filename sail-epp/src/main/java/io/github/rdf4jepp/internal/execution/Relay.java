package io.github.rdf4jepp.internal.execution;

/** An operator that passes on rows of another, as they are unless it says otherwise. */
public abstract class Relay extends Operator {
    protected final Operator input;

    protected Relay(Frame frame, Operator input) {
        super(frame);
        this.input = input;
    }

    @Override
    public void open() {
        input.open();
    }

    @Override
    public void close() {
        unbind();
        input.close();
    }

    @Override
    public void announce() {
        input.announce();
    }
}
