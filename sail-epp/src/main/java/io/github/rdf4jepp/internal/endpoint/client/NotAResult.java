package io.github.rdf4jepp.internal.endpoint.client;

/** A body is not one whole SPARQL result. The message may quote it, so it is not shown as it is. */
final class NotAResult extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NotAResult(String reason) {
        super(reason, null, false, false);
    }
}
