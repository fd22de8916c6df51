package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.plan.SlotSet;

/**
 * How a node is entered.
 *
 * @param openings about how often
 * @param isOnce whether surely at most once each time that its frame is run
 * @param isCutShort whether a limit lets only its first few rows pass
 */
record Entry(Known known, double openings, boolean isOnce, boolean isCutShort) {
    static Entry once(Known known) {
        return new Entry(known, 1, true, false);
    }

    Entry without(SlotSet hidden) {
        return new Entry(known.without(hidden), openings, isOnce, isCutShort);
    }

    Entry cutShort(boolean isSo) {
        return new Entry(known, openings, isOnce, isSo);
    }
}
