package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.Relay;

/** {@code OPTIONAL}: the input's rows, or the row as it is if there are none. */
public final class OuterJoin extends Relay {
    private boolean isFirst;
    private boolean isOver;

    /** The input is the optional pattern. */
    public OuterJoin(Frame frame, Operator input) {
        super(frame, input);
    }

    @Override
    public void open() {
        isFirst = true;
        isOver = false;
        input.open();
    }

    @Override
    public boolean next() {
        boolean wasFirst = isFirst;
        isFirst = false;
        isOver = isOver || !input.next();
        count = isOver ? 1 : input.count;
        return wasFirst || !isOver;
    }
}
