package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.plan.SlotSet;

/**
 * How a node is entered.
 *
 * @param openings about how many rows it is joined with
 * @param isOnce whether surely at most one, each time that its frame is run
 * @param keepsOrder whether its matches must come in the order of the rows that they extend
 */
record Entry(Known known, double openings, boolean isOnce, boolean keepsOrder) {
    static Entry once(Known known) {
        return new Entry(known, 1, true, false);
    }

    Entry without(SlotSet hidden) {
        return new Entry(known.without(hidden), openings, isOnce, keepsOrder);
    }

    Entry inOrder(boolean isSo) {
        return new Entry(known, openings, isOnce, isSo);
    }
}
