package io.github.rdf4jepp.internal.execution;

import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.value.Arithmetic;

/** Remembers the ids of the integers that a query computes, which mostly repeat. */
public final class Integers {
    private final Terms terms;

    private final Memo ids = new Memo();

    Integers(Terms terms) {
        this.terms = terms;
    }

    /** The id of a number's {@code xsd:integer}. */
    public int id(long number) {
        long id = number == Memo.ABSENT ? Memo.ABSENT : ids.get(number);
        if (id == Memo.ABSENT) {
            id = terms.computed(Arithmetic.literal(number));
            if (number != Memo.ABSENT) {
                ids.put(number, id);
            }
        }
        return (int) id;
    }
}
