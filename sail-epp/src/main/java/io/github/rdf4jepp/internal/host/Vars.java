package io.github.rdf4jepp.internal.host;

import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.algebra.Var;
import org.jspecify.annotations.Nullable;

/** Makes the variables of the algebra. RDF4J 5.3 marks these constructors for removal, but 4.1 has no other way. */
@SuppressWarnings("removal")
public final class Vars {
    private Vars() {}

    /** A variable without a value. */
    public static Var of(String name) {
        return new Var(name);
    }

    /** A variable that has the value, if one is given. */
    public static Var of(String name, @Nullable Value value) {
        return new Var(name, value);
    }
}
