package io.github.rdf4jepp.internal.web.http;

/** What a look-up is after. Part of the cache's keys, so an implementation is a constant. */
public interface Wanted {
    /** The value of the {@code Accept} header. */
    String accept();

    /**
     * Whether a body is worth downloading.
     *
     * @param mediaType in lower case and without parameters; empty if the server named none
     */
    boolean reads(String mediaType, Url url);

    /** Whether the status means that nothing is there, as opposed to a failure. */
    default boolean isAbsent(int status) {
        return status == 204 || status == 404 || status == 406 || status == 410;
    }
}
