package io.github.rdf4jepp.internal.engine;

import io.github.rdf4jepp.internal.graph.Guard;

/** {@code self}: a term with itself, if it passes a test. */
final class SelfRelation extends Relation {
    private final Check check;

    SelfRelation(Guard guard, Check check) {
        super(guard);
        this.check = check;
    }

    @Override
    Ends from(int start) {
        return Ends.one(start, between(start, start));
    }

    @Override
    boolean isSet() {
        return true;
    }

    @Override
    long between(int start, int end) {
        return start == end && check.passes(start, start, start) ? 1 : 0;
    }
}
