package io.github.rdf4jepp.internal.syntax;

import org.eclipse.rdf4j.query.MalformedQueryException;

/** A query that may be well-formed, and that is beyond a stated limit. */
public final class QueryTooLargeException extends MalformedQueryException {
    private static final long serialVersionUID = 1L;

    QueryTooLargeException(String message) {
        super(message);
    }
}
