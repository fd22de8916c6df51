package io.github.rdf4jepp.internal.engine.step;

import io.github.rdf4jepp.internal.path.TripleTest;
import org.eclipse.rdf4j.model.Value;

/** What a path's tests need from the query around it. */
public interface Environment {
    /** The value that a path variable has for this evaluation. */
    Value valueOf(String variable);

    /** Whether the SPARQL of a test holds. Only the terms at the test's own positions have a meaning. */
    boolean holds(TripleTest.Embedded test, int subject, int predicate, int object);
}
