package io.github.rdf4jepp.naive.value;

/** A value so large that the standard lets an engine give up, so that the query has no single right answer. */
public final class BeyondLimits extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BeyondLimits() {
        super(null, null, false, false);
    }
}
