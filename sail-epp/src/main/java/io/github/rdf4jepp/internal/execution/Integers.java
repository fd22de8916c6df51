package io.github.rdf4jepp.internal.execution;

import io.github.rdf4jepp.internal.graph.Terms;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;

/** Gives the ids of the integers that a query counts and sums. */
public final class Integers {
    private final Terms terms;

    private final Memo ids = new Memo();

    Integers(Terms terms) {
        this.terms = terms;
    }

    /** The {@code xsd:integer} of a number. */
    public static Literal literal(long number) {
        return SimpleValueFactory.getInstance().createLiteral(Long.toString(number), CoreDatatype.XSD.INTEGER);
    }

    /** The id of that literal. */
    public int id(long number) {
        long id = ids.get(number);
        return (int) (id == Memo.ABSENT ? ids.put(number, terms.computed(literal(number))) : id);
    }
}
