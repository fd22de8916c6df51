package io.github.rdf4jepp.internal.translation;

import org.eclipse.rdf4j.model.IRI;
import org.jspecify.annotations.Nullable;

/**
 * A term of a generated pattern.
 *
 * @param iri set for a constant that is an IRI
 */
record Term(String text, Kind kind, @Nullable IRI iri) {
    /** What a pattern may assume of a term. */
    enum Kind {
        CONSTANT,
        /** A user's variable that only this pattern binds. */
        FREE,
        /** A variable of the translation's own. */
        GENERATED,
        /** A user's variable that other patterns may bind too. */
        SHARED,
        /** A variable whose value an {@code EXISTS} substitutes. */
        GIVEN,
        /** A variable in a user's {@code EXISTS}, which may be either. */
        UNSURE
    }

    static Term generated(String name) {
        return new Term("?" + name, Kind.GENERATED, null);
    }

    boolean isConstant() {
        return kind == Kind.CONSTANT;
    }

    /** Whether it has a value before the pattern is matched. */
    boolean isFixed() {
        return kind == Kind.CONSTANT || kind == Kind.GIVEN;
    }

    boolean isSame(Term other) {
        return iri != null ? iri.equals(other.iri) : text.equals(other.text);
    }

    /** This term as an {@code EXISTS} sees it, once it is bound outside. */
    Term given() {
        return isConstant() ? this : new Term(text, Kind.GIVEN, null);
    }

    Term unsure() {
        return !isFixed() ? new Term(text, Kind.UNSURE, null) : this;
    }

    @Override
    public String toString() {
        return text;
    }
}
