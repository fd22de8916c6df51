package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.plan.SlotSet;

/**
 * The rows that flow into a node, as far as the planner knows them.
 *
 * @param openings about how many rows it is joined with
 * @param isOnce whether surely at most one, each time that its frame is run
 * @param keepsOrder whether its matches must come in the order of the rows that they extend
 */
record Inflow(Known known, double openings, boolean isOnce, boolean keepsOrder) {
    static Inflow once(Known known) {
        return new Inflow(known, 1, true, false);
    }

    Inflow without(SlotSet hidden) {
        return new Inflow(known.without(hidden), openings, isOnce, keepsOrder);
    }

    Inflow inOrder(boolean isSo) {
        return new Inflow(known, openings, isOnce, isSo);
    }
}
