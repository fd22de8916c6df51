package io.github.rdf4jepp.internal.engine.step;

import io.github.rdf4jepp.internal.engine.relation.Ends;
import io.github.rdf4jepp.internal.engine.relation.Relation;
import io.github.rdf4jepp.internal.graph.Guard;

/** {@code self}: a term with itself, if it passes a test. */
public final class SelfRelation extends Relation {
    private final Check check;

    public SelfRelation(Guard guard, Check check) {
        super(guard);
        this.check = check;
    }

    @Override
    public Ends from(int start) {
        return Ends.one(start, between(start, start));
    }

    @Override
    public boolean isSet() {
        return true;
    }

    @Override
    public long between(int start, int end) {
        return start == end && check.passes(start, start, start) ? 1 : 0;
    }
}
