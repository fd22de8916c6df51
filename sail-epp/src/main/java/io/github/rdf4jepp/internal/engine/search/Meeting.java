package io.github.rdf4jepp.internal.engine.search;

import io.github.rdf4jepp.internal.graph.Graph;

/**
 * Searches from both ends of a pair until they meet. A side whose end stays the same from one pair to the next keeps
 * what it found, and both sides get equal work overall, so many starts with one end cost about one search.
 */
final class Meeting {
    private final Search forward;
    private final Search backward;
    private int start = Graph.ANY;
    private int end = Graph.ANY;
    private long forwardHandicap;
    private boolean joined;

    Meeting(Search forward, Search backward) {
        this.forward = forward;
        this.backward = backward;
        forward.watch(backward);
        backward.watch(forward);
    }

    boolean joins(int from, int to) {
        if (from == start && to == end) {
            return joined;
        }
        forward.forgetMeeting();
        backward.forgetMeeting();
        if (from != start && to != end) {
            backward.clear();
            forwardHandicap = backward.work() - forward.work();
        }
        if (from != start) {
            forward.begin(from);
        }
        if (to != end) {
            backward.begin(to);
        }
        start = from;
        end = to;
        boolean working = true;
        while (working && !hasMet()) {
            working = (forward.work() + forwardHandicap <= backward.work() ? forward : backward).advance();
        }
        joined = hasMet();
        return joined;
    }

    private boolean hasMet() {
        return forward.hasMet() || backward.hasMet();
    }
}
