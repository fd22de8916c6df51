package io.github.rdf4jepp.naive;

/** A random query turned out too large for a quick test. */
final class TooManyRows extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final long LIMIT = 50_000;

    static void check(long rows) {
        if (rows > LIMIT) {
            throw new TooManyRows();
        }
    }
}
