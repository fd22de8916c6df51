package io.github.rdf4jepp.internal.reasoning.shacl;

/** A rule cannot be applied. The message gives the reason, as a clause. */
final class Inapplicable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Inapplicable(String reason) {
        super(reason, null, false, false);
    }
}
