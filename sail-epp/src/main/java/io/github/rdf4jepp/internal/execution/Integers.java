package io.github.rdf4jepp.internal.execution;

import io.github.rdf4jepp.internal.graph.Terms;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;

/** Converts between ids and the integers that they stand for, so that most sums and comparisons need no terms. */
public final class Integers {
    /** What {@link #valueOf} gives for any term but an integer of up to 18 digits. */
    public static final long NONE = Long.MAX_VALUE;

    private static final int MOST_DIGITS = 18;

    private final Terms terms;
    private final Memo values = new Memo();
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

    /** The number that a term stands for, or {@link #NONE}. */
    public long valueOf(int id) {
        long value = values.get(id);
        return value == Memo.ABSENT ? values.put(id, parse(terms.value(id))) : value;
    }

    private static long parse(Value term) {
        if (!(term instanceof Literal literal)) {
            return NONE;
        }
        CoreDatatype datatype = literal.getCoreDatatype();
        boolean isInt = datatype == CoreDatatype.XSD.INT;
        if (!isInt && datatype != CoreDatatype.XSD.INTEGER && datatype != CoreDatatype.XSD.LONG) {
            return NONE;
        }
        String label = literal.getLabel();
        int first = label.startsWith("-") ? 1 : 0;
        if (label.length() == first || label.length() > first + MOST_DIGITS) {
            return NONE;
        }
        long number = 0;
        for (int at = first; at < label.length(); at++) {
            int digit = label.charAt(at) - '0';
            if (digit < 0 || digit > 9) {
                return NONE;
            }
            number = number * 10 + digit;
        }
        return isInt && number > Integer.MAX_VALUE ? NONE : first == 0 ? number : -number;
    }
}
