package io.github.rdf4jepp.internal.cli.input;

/** A fault in a text. Whoever opened the text adds its name. */
final class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadInput(String reason) {
        super(reason);
    }

    BadInput(long line, String reason) {
        super("line " + line + ": " + reason);
    }
}
