package io.github.rdf4jepp.internal.engine.repetition;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import io.github.rdf4jepp.internal.engine.relation.Ends;
import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.path.Bounds;

/** <code>e{{l,h}}</code>: counts the walks level by level, without listing them. */
public final class PowerSumRelation extends Relation {
    private final Relation body;
    private final Bounds bounds;

    public PowerSumRelation(Relation body, Bounds bounds) {
        super(body.guard);
        this.body = body;
        this.bounds = bounds;
    }

    @Override
    public Ends from(int start) {
        Counts sum = new Counts(guard);
        Counts level = new Counts(guard);
        level.put(start, 1);
        for (int repetitions = 0; level.size() > 0; repetitions++) {
            if (repetitions >= bounds.lower()) {
                sum.addAll(level.cursor(), 1);
            }
            Counts next = new Counts(guard);
            if (repetitions < bounds.upper().orElseThrow()) {
                next.addAll(level.through(body), 1);
            }
            level.release();
            level = next;
        }
        // The rows leave one by one, and the caller's own structures are charged for what it keeps of them.
        sum.release();
        return sum.cursor();
    }
}
