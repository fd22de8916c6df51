package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.plan.SlotSet;

/**
 * How a node is entered.
 *
 * @param openings about how often
 * @param isOnce whether surely at most once each time that its frame is run
 */
record Entry(Known known, double openings, boolean isOnce) {
    static Entry once(Known known) {
        return new Entry(known, 1, true);
    }

    Entry without(SlotSet hidden) {
        return new Entry(known.without(hidden), openings, isOnce);
    }
}
