package io.github.rdf4jepp.internal.execution;

/** Thrown where work on a helper's thread needs what only the query's own may touch. That thread then does the work. */
public final class NotShareable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** It has no stack trace, since nobody sees it. */
    public NotShareable() {
        super(null, null, false, false);
    }
}
