package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.host.TripleTerms;
import io.github.rdf4jepp.internal.path.Position;
import java.lang.ref.SoftReference;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * The triples of one adjacency whose subjects are quoted triples, found by the ids of the three parts. It is built once
 * enough look-ups have gone by the quoted terms. Only a store in memory has those, at many times the size of this.
 */
public final class QuotedSubjects {
    /** From {@link #soleObject}: there is no such triple. */
    public static final int NONE = -2;

    /** From {@link #soleObject}: the caller must look the quoted term up. */
    public static final int UNKNOWN = -1;

    /** To build takes about as long as to look up this share of the triples. */
    private static final int LOOK_UPS_PER_BUILD = 4;

    private static final int BYTES_PER_TRIPLE = 32;
    private static final int LONGEST_ROW = 64;

    /** By the quoted subject, with the quoted predicate and object, and in place of a context the outer object. */
    private final SparseRows rows;

    /** Where an adjacency keeps its own. */
    static final class Keeper {
        private final AtomicInteger lookUps = new AtomicInteger();
        private volatile SoftReference<@Nullable QuotedSubjects> kept = new SoftReference<>(null);

        @Nullable
        QuotedSubjects of(Adjacency triples, Terms terms, Guard guard) {
            QuotedSubjects index = kept.get();
            if (index == null && lookUps.incrementAndGet() == 1 + triples.size() / LOOK_UPS_PER_BUILD) {
                lookUps.set(0);
                index = build(triples, terms, guard);
                kept = new SoftReference<>(index);
            }
            return index;
        }
    }

    private QuotedSubjects(SparseRows rows) {
        this.rows = rows;
    }

    /** The object of the one triple whose subject quotes these terms, or {@link #NONE} or {@link #UNKNOWN}. */
    public int soleObject(int subject, int predicate, int object) {
        if ((subject | predicate | object) >= Terms.FIRST_LOCAL) {
            return UNKNOWN;
        }
        int row = rows.row(subject);
        if (row < 0) {
            return NONE;
        }
        int first = rows.start(row);
        int limit = rows.start(row + 1);
        if (limit - first > LONGEST_ROW) {
            return UNKNOWN;
        }
        int found = NONE;
        for (int edge = first; edge < limit; edge++) {
            if (rows.target(edge) == object && rows.predicate(edge) == predicate) {
                found = found == NONE ? rows.context(edge) : UNKNOWN;
            }
        }
        return found;
    }

    /** Null if the query lacks the room, or knows some part by an id that others do not. */
    private static @Nullable QuotedSubjects build(Adjacency triples, Terms terms, Guard guard) {
        long bytes = (long) triples.size() * BYTES_PER_TRIPLE;
        if (!guard.chargeIfAmple(bytes)) {
            return null;
        }
        try (Triples all = triples.match(Graph.ANY, Graph.ANY)) {
            EdgeBuffer parts = new EdgeBuffer(triples.size());
            while (all.next()) {
                guard.tick();
                Value quoted = terms.value(all.subject);
                if (TripleTerms.is(quoted)) {
                    int subject = terms.id(TripleTerms.subject(quoted));
                    int predicate = terms.id(TripleTerms.predicate(quoted));
                    int object = terms.id(TripleTerms.object(quoted));
                    if ((subject | predicate | object) >= Terms.FIRST_LOCAL) {
                        return null;
                    }
                    parts.add(subject, predicate, object, all.object);
                }
            }
            return new QuotedSubjects(new Adjacency(parts, guard).rows(Position.SUBJECT));
        } finally {
            guard.release(bytes);
        }
    }
}
