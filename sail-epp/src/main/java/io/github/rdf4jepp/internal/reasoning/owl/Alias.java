package io.github.rdf4jepp.internal.reasoning.owl;

import io.github.rdf4jepp.internal.reasoning.relation.RuleRelation;
import io.github.rdf4jepp.internal.reasoning.relation.TurnedRelation;

/** A property whose triples count for another, and how they are turned on the way. */
record Alias(int property, Turn turn) {
    /** What inverses do to a triple. Turning it twice restores it, unless its object is a literal. */
    enum Turn {
        NONE,
        ONCE,
        TWICE;

        Turn again() {
            return this == ONCE ? TWICE : ONCE;
        }

        RuleRelation of(RuleRelation relation) {
            return this == NONE ? relation : new TurnedRelation(relation, this == ONCE);
        }
    }
}
