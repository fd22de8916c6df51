package io.github.rdf4jepp.internal.engine.relation;

import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;
import org.jspecify.annotations.Nullable;

/** A path compiled for one direction over one graph. */
public abstract class Relation {
    public final Guard guard;
    private @Nullable Probe probe;

    public Relation(Guard guard) {
        this.guard = guard;
    }

    /** The ends of the walks from a term. Zero repetitions match it whether or not the graph has it. */
    public abstract Ends from(int start);

    /** Whether each end comes once, with a count of one. */
    public boolean isSet() {
        return false;
    }

    /** The count of one pair. Calls with the same start share their work. */
    public long between(int start, int end) {
        if (probe == null) {
            probe = new Probe(this);
        }
        return probe.count(start, end);
    }

    /** A search from many starts. Unless a relation knows better, it searches from each and leaves out the repeats. */
    public Reach reach() {
        IdSet starts = new IdSet(guard);
        IdSet given = new IdSet(guard);
        return new Reach() {
            @Override
            public Ends further(int start) {
                Ends all = starts.add(start) ? from(start) : Ends.none();
                return new Ends() {
                    @Override
                    public boolean next() {
                        while (all.next()) {
                            guard.tick();
                            end = all.end;
                            if (given.add(end)) {
                                return true;
                            }
                        }
                        return false;
                    }

                    @Override
                    public void close() {
                        all.close();
                    }
                };
            }

            @Override
            public void forget() {
                starts.clear();
                given.clear();
            }
        };
    }

    public boolean leadsAnywhere(int start) {
        try (Ends ends = from(start)) {
            return ends.next();
        }
    }

    /** Whether {@link #image} is so much cheaper than a cursor for each start that laziness does not pay. */
    public boolean isBulk() {
        return false;
    }

    /** Adds the ends from each of {@code starts[from..to)} to a set. */
    public void image(int[] starts, int from, int to, IdSet into) {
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
    public void prefetch(int[] starts, int from, int to) {}
}
