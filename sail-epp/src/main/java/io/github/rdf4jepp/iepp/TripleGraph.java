package io.github.rdf4jepp.iepp;

import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Model;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** A graph of your own for a {@link PathExpression} to search. It must not change during a search. */
@FunctionalInterface
public interface TripleGraph {
    /** The statements with the given terms; null matches any. An iterator that is {@link AutoCloseable} gets closed. */
    Iterable<? extends Statement> match(@Nullable Resource subject, @Nullable IRI predicate, @Nullable Value object);

    /** All the statements of a model, whatever their contexts. */
    static TripleGraph of(Model model) {
        return (subject, predicate, object) -> model.getStatements(subject, predicate, object);
    }
}
