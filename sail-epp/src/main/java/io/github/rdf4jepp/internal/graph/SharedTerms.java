package io.github.rdf4jepp.internal.graph;

import org.eclipse.rdf4j.model.Value;

/** The terms of the ids below {@link Terms#FIRST_LOCAL}. Any thread may read them. */
public interface SharedTerms {
    /** See {@link Terms#value}. */
    Value value(int id);

    /** See {@link Terms#integer}. */
    long integer(int id);
}
