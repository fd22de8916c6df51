package io.github.rdf4jepp.internal.translation;

import io.github.rdf4jepp.internal.syntax.Source;

/** Says that a query has no translation, and why. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean located;

    Refusal(String reason) {
        this(reason, false);
    }

    private Refusal(String message, boolean located) {
        super(message, null, false, false);
        this.located = located;
    }

    /** This refusal with the place that it is about, unless it has a more exact one. */
    Refusal at(Source source, int offset) {
        return located
                ? this
                : new Refusal(
                        String.valueOf(source.error(offset, String.valueOf(getMessage()))
                                .getMessage()),
                        true);
    }
}
