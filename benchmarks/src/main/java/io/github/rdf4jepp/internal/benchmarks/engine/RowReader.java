package io.github.rdf4jepp.internal.benchmarks.engine;

import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.jspecify.annotations.Nullable;

/** Reads the text of every value of every row, in the same way for every engine. */
public final class RowReader {
    private static final long ODD = 0x9E3779B97F4A7C15L;
    private static final int COMPARED_PLACES = 9;

    private long rows;
    private long digest;
    private long row;
    private long values;
    private @Nullable String first;

    /** Reads and closes an RDF4J result. */
    public static Answer read(TupleQueryResult result) {
        try (result) {
            RowReader reader = new RowReader();
            String[] names = result.getBindingNames().stream().sorted().toArray(String[]::new);
            while (result.hasNext()) {
                BindingSet bindings = result.next();
                for (String name : names) {
                    reader.term(bindings.getValue(name));
                }
                reader.endRow();
            }
            return reader.answer();
        }
    }

    /** The next column as an RDF4J term. */
    public void term(@Nullable Value term) {
        if (term != null && term.isLiteral() && ((Literal) term).getCoreDatatype() == CoreDatatype.XSD.DECIMAL) {
            decimal(term.stringValue());
        } else {
            value(term == null || term.isBNode() ? "" : term.stringValue());
        }
    }

    /** The next column as a decimal number. Engines are free to choose its trailing zeros and a quotient's precision. */
    public void decimal(String text) {
        int point = text.indexOf('.');
        int end = point < 0 ? text.length() : Math.min(text.length(), point + 1 + COMPARED_PLACES);
        while (point >= 0 && end > point && (text.charAt(end - 1) == '0' || end - 1 == point)) {
            end--;
        }
        value(text.substring(0, end));
    }

    /** The next column. Blank nodes, whose labels differ between engines, and unbound variables are the empty text. */
    public void value(String text) {
        row = (row + text.hashCode() + 1) * ODD;
        if (values++ == 0) {
            first = text;
        }
    }

    /** Ends the row. */
    public void endRow() {
        // Without mixing, the sum would not notice values that swap rows.
        digest += (row ^ row >>> 29) * ODD;
        row = 0;
        rows++;
    }

    /** What was read. */
    public Answer answer() {
        return new Answer(rows, digest, values == 1 ? first : null);
    }
}
