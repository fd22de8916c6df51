package io.github.rdf4jepp.endpoint;

import org.eclipse.rdf4j.common.exception.RDF4JException;

/** A valid query that standard SPARQL 1.1 cannot express. The message shows the part and gives the reason. */
public final class UntranslatableQueryException extends RDF4JException {
    private static final long serialVersionUID = 1L;

    UntranslatableQueryException(String message) {
        super(message);
    }
}
