package io.github.rdf4jepp.internal.syntax;

/** How large a query may be. Recursion over the tree relies on these; {@code docs/operations.md} states them. */
final class SyntaxLimits {
    static final int NESTING = 200;
    static final int NESTING_THROUGH_NAMES = 600;
    static final int STEPS = 10_000;
    static final int DEFINITIONS = 200;
    static final int REPETITIONS = 1_000_000;
    static final int COUNTED_REPETITIONS = 10_000;

    private SyntaxLimits() {}
}
