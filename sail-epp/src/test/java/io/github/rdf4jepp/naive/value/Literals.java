package io.github.rdf4jepp.naive.value;

import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.model.vocabulary.XSD;

/** Makes literals and takes them apart. A datatype goes by its local name. */
final class Literals {
    static final ValueFactory VALUES = SimpleValueFactory.getInstance();

    private Literals() {}

    static Literal typed(String label, String type) {
        return VALUES.createLiteral(label, VALUES.createIRI(XSD.NAMESPACE, type));
    }

    /** The empty tag stands for none. */
    static Literal string(String label, String tag) {
        return tag.isEmpty() ? VALUES.createLiteral(label) : VALUES.createLiteral(label, tag);
    }

    static Literal integer(long value) {
        return typed(Long.toString(value), "integer");
    }

    static Literal bool(boolean value) {
        return typed(Boolean.toString(value), "boolean");
    }

    /** Empty for a term that is no literal. */
    static String type(Value term) {
        return term instanceof Literal literal ? literal.getDatatype().getLocalName() : "";
    }

    static String tag(Value term) {
        TypeError.unless(term.isLiteral());
        return ((Literal) term).getLanguage().orElse("");
    }

    static boolean isString(Value term) {
        return type(term).equals("string") || type(term).equals("langString");
    }

    /** The text of a string with or without a tag. */
    static String text(Value term) {
        TypeError.unless(isString(term));
        return term.stringValue();
    }

    /** The text of a string without a tag. */
    static String simple(Value term) {
        TypeError.unless(type(term).equals("string"));
        return term.stringValue();
    }

    /** Null unless the term is a well-typed boolean. */
    static Boolean truth(Value term) {
        return type(term).equals("boolean") && term.stringValue().matches("true|false|0|1")
                ? term.stringValue().matches("true|1")
                : null;
    }
}
