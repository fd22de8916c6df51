package io.github.rdf4jepp.internal.execution.scan;

import io.github.rdf4jepp.internal.execution.Cursor;
import io.github.rdf4jepp.internal.execution.Frame;

/** Tries each of some terms in turn. */
abstract class Choice extends Cursor {
    static final int[] NOTHING = {};

    private int[] terms = NOTHING;
    private int next;

    Choice(Frame frame) {
        super(frame);
    }

    /** The terms, for the row as it is. */
    abstract int[] choices();

    /** Puts a term in the row, and tells whether it fits. */
    abstract boolean take(int term);

    @Override
    public final void open() {
        terms = choices();
        next = 0;
    }

    @Override
    public final boolean next() {
        unbind();
        while (next < terms.length) {
            guard.tick();
            if (take(terms[next++])) {
                return true;
            }
            unbind();
        }
        return false;
    }
}
