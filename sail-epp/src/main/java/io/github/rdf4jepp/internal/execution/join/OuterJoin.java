package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.Relay;
import io.github.rdf4jepp.internal.plan.Slots;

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
        isOnLastRow = false;
        isFirst = true;
        isOver = false;
        input.open();
    }

    /** Most rows find one match or none, and then this is the only call. */
    @Override
    public boolean first() {
        boolean found = input.first();
        isFirst = false;
        isOver = !found;
        count = found ? input.count : 1;
        isOnLastRow = !found || input.isOnLastRow;
        lastSlot = found ? input.lastSlot : Slots.NONE;
        return true;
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
