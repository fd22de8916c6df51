package io.github.rdf4jepp.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

/** A program that a test needs, and that a machine with only a JDK and Maven lacks. */
final class Prerequisite {
    private Prerequisite() {}

    /** Without the program, skips the calling test and says so, or fails it if the system property is set. */
    static void assume(boolean isPresent, String requiredProperty, String need) {
        if (!isPresent) {
            assertThat(Boolean.getBoolean(requiredProperty)).as(need).isFalse();
            System.err.println("SKIPPED: " + need);
            abort(need);
        }
    }
}
