package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.Relay;

/** Gives a row as often as it counts, for a step that must see each solution. */
public final class Repeat extends Relay {
    private long remaining;

    /** Each of its rows counts once. */
    public Repeat(Frame frame, Operator input) {
        super(frame, input);
    }

    /** The count, if it is one that can be listed as rows. */
    public static long listable(long count) {
        if (count > Integer.MAX_VALUE) {
            throw Counts.tooManyWalks(Integer.MAX_VALUE);
        }
        return count;
    }

    @Override
    public void open() {
        remaining = 0;
        input.open();
    }

    @Override
    public boolean next() {
        if (remaining == 0) {
            if (!input.next()) {
                return false;
            }
            remaining = listable(input.count);
        }
        guard.tick();
        remaining--;
        return true;
    }
}
