package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.Relay;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.SlotSet;

/** Keeps the values of some slots from the input, and joins its rows with them afterwards. */
public final class Mask extends Relay {
    private final int[] slots;
    private final int[] saved;
    private boolean isOpen;

    /** The input must bind the hidden slots wherever its solutions do. */
    public Mask(Frame frame, Operator input, SlotSet hidden) {
        super(frame, input);
        this.slots = hidden.toArray();
        this.saved = new int[slots.length];
    }

    @Override
    public void open() {
        hide();
        isOpen = true;
        input.open();
    }

    @Override
    public boolean next() {
        unbind();
        while (input.next()) {
            boolean fits = true;
            for (int i = 0; fits && i < slots.length; i++) {
                fits = bind(slots[i], saved[i]);
            }
            if (fits) {
                count = input.count;
                return true;
            }
            unbind();
        }
        close();
        return false;
    }

    @Override
    public void close() {
        if (isOpen) {
            isOpen = false;
            super.close();
            show();
        }
    }

    @Override
    public void announce() {
        hide();
        input.announce();
        show();
    }

    private void hide() {
        for (int i = 0; i < slots.length; i++) {
            saved[i] = row[slots[i]];
            row[slots[i]] = Graph.ANY;
        }
    }

    private void show() {
        for (int i = 0; i < slots.length; i++) {
            row[slots[i]] = saved[i];
        }
    }
}
