package io.github.rdf4jepp.internal.reasoning;

import com.carrotsearch.hppc.LongHashSet;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.IdSet;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import org.jspecify.annotations.Nullable;

/** Remembers (term, context) pairs, so that a conclusion counts once in its graph. It is fastest with one context. */
public final class Seen {
    private static final int CHARGE_EVERY = 1024;
    private static final int BYTES_PER_PAIR = 24;

    private final Guard guard;
    private final IdSet inFirstContext;
    private @Nullable LongHashSet elsewhere;
    private int firstContext;

    /** No pairs yet. */
    public Seen(Guard guard) {
        this.guard = guard.child();
        this.inFirstContext = new IdSet(this.guard);
    }

    /** The cursor's triples as those of a predicate, less each whose term at the position came before in its context. */
    public static Triples distinct(Triples triples, Position position, int predicate, Guard guard) {
        Seen seen = new Seen(guard);
        return triples.filter(
                triple -> {
                    guard.tick();
                    triple.predicate = predicate;
                    return seen.add(triple.at(position), triple.context);
                },
                seen::release);
    }

    /** Every triple of the links, found subject by subject, so that memory grows with the subjects only. */
    public static Triples bySubject(Triples subjects, Links links, Guard guard) {
        IdSet done = new IdSet(guard);
        Triples all = Triples.chain(() -> {
            while (subjects.next()) {
                guard.tick();
                if (done.add(subjects.subject)) {
                    return links.match(subjects.subject, Graph.ANY);
                }
            }
            return null;
        });
        return all.filter(triple -> true, () -> {
            subjects.close();
            done.release();
        });
    }

    /** Adds a pair, and tells whether it was new. */
    public boolean add(int term, int context) {
        if (inFirstContext.size() == 0) {
            firstContext = context;
        }
        if (context == firstContext) {
            return inFirstContext.add(term);
        } else if (elsewhere == null) {
            elsewhere = new LongHashSet();
        }
        boolean added = elsewhere.add((long) context << Integer.SIZE | term);
        if (added && elsewhere.size() % CHARGE_EVERY == 0) {
            guard.charge(CHARGE_EVERY * BYTES_PER_PAIR);
        }
        return added;
    }

    /** Gives the memory back to the budget. */
    public void release() {
        guard.releaseAll();
    }
}
