package io.github.rdf4jepp.naive;

/** The standard allows more than one answer, as when {@code LIMIT 1} must choose between 1 and 1.0. */
final class OpenAnswer extends RuntimeException {
    private static final long serialVersionUID = 1;
}
