package io.github.rdf4jepp.internal.endpoint.client;

import org.eclipse.rdf4j.query.QueryEvaluationException;
import org.jspecify.annotations.Nullable;

/** A failure that names the endpoint. */
public final class EndpointException extends QueryEvaluationException {
    private static final long serialVersionUID = 1L;

    /** The status of an answer that refused the query, or else 0. */
    final int status;

    /** The problem continues a sentence that begins with the endpoint. */
    public EndpointException(Address endpoint, String problem) {
        this(endpoint, problem, 0, null);
    }

    EndpointException(Address endpoint, String problem, int status, @Nullable Throwable cause) {
        super("the endpoint " + endpoint.name() + " " + problem, cause);
        this.status = status;
    }

    /** Whether the endpoint works but would not run this query, so that it might run simpler ones. */
    public boolean blamesQuery() {
        return status != 0 && status != 404;
    }
}
