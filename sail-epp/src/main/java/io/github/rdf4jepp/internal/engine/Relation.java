package io.github.rdf4jepp.internal.engine;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;
import org.jspecify.annotations.Nullable;

/** A path compiled for one direction over one graph. */
abstract class Relation {
    final Guard guard;
    private @Nullable Probe probe;

    Relation(Guard guard) {
        this.guard = guard;
    }

    /** The ends of the walks from a term. Zero repetitions match it whether or not the graph has it. */
    abstract Ends from(int start);

    /** Whether each end comes once, with a count of one. */
    boolean isSet() {
        return false;
    }

    /** The count of one pair. Calls with the same start share their work. */
    long between(int start, int end) {
        if (probe == null) {
            probe = new Probe(this);
        }
        return probe.count(start, end);
    }

    /** {@link #from}, for one end. */
    Ends to(int start, int end) {
        return Ends.one(end, between(start, end));
    }

    boolean leadsAnywhere(int start) {
        try (Ends ends = from(start)) {
            return ends.next();
        }
    }

    /** Whether {@link #image} is so much cheaper than a cursor for each start that laziness does not pay. */
    boolean isBulk() {
        return false;
    }

    /** Adds the ends from each of {@code starts[from..to)} to a set. */
    void image(int[] starts, int from, int to, IdSet into) {
        for (int i = from; i < to; i++) {
            guard.tick();
            try (Ends ends = from(starts[i])) {
                while (ends.next()) {
                    into.add(ends.end);
                }
            }
        }
    }

    /** Announces that the ends from each of {@code starts[from..to)} will be asked for. */
    void prefetch(int[] starts, int from, int to) {}
}
