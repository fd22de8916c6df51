package io.github.rdf4jepp.naive.value;

/** The error of an expression. */
final class TypeError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TypeError() {
        super(null, null, false, false);
    }

    static void unless(boolean condition) {
        if (!condition) {
            throw new TypeError();
        }
    }
}
