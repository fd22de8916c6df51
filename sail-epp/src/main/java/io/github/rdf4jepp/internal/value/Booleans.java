package io.github.rdf4jepp.internal.value;

import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.base.CoreDatatype;
import org.jspecify.annotations.Nullable;

/** Reads literals of {@code xsd:boolean}. */
public final class Booleans {
    private Booleans() {}

    /** The literal's value, or null if it is of another type or its text is not of its type. */
    public static @Nullable Boolean of(Literal literal) {
        return literal.getCoreDatatype() == CoreDatatype.XSD.BOOLEAN ? parse(literal.getLabel()) : null;
    }

    /** The value of this text, or null. */
    public static @Nullable Boolean parse(String text) {
        return switch (text) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> null;
        };
    }
}
