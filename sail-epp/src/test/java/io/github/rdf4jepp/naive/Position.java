package io.github.rdf4jepp.naive;

import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;

/** A place in a triple. */
enum Position {
    SUBJECT("_s"),
    PREDICATE("_p"),
    OBJECT("_o");

    private final String text;

    Position(String text) {
        this.text = text;
    }

    Value of(Statement triple) {
        return switch (this) {
            case SUBJECT -> triple.getSubject();
            case PREDICATE -> triple.getPredicate();
            case OBJECT -> triple.getObject();
        };
    }

    @Override
    public String toString() {
        return text;
    }
}
