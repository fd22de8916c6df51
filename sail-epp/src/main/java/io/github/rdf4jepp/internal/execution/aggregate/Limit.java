package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.Relay;
import io.github.rdf4jepp.internal.plan.Node;

/** {@code OFFSET} and {@code LIMIT}. */
public final class Limit extends Relay {
    private final Node.Window window;
    private long toSkip;
    private long toGive;

    /** It gives the input's rows that lie in the window. */
    public Limit(Frame frame, Operator input, Node.Window window) {
        super(frame, input);
        this.window = window;
    }

    @Override
    public void open() {
        toSkip = window.offset();
        toGive = window.limit();
        if (toGive > 0) {
            input.open();
        }
    }

    @Override
    public boolean next() {
        while (toGive > 0 && input.next()) {
            if (toGive >= Counts.COUNTLESS - toSkip) {
                Counts.exact(input.count);
            }
            long skipped = Math.min(toSkip, input.count);
            toSkip -= skipped;
            count = Math.min(toGive, input.count - skipped);
            toGive -= count;
            if (count > 0) {
                return true;
            }
        }
        close();
        return false;
    }
}
