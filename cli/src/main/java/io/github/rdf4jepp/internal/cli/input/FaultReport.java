package io.github.rdf4jepp.internal.cli.input;

import java.util.Optional;

/** What {@code --lenient} has let pass in one load. */
final class FaultReport {
    private final FirstLines lines = new FirstLines();
    private long kept;

    void kept(String fault) {
        kept++;
        lines.add("kept: " + fault);
    }

    void skipped(String fault) {
        lines.add("skipped: " + fault);
    }

    Optional<String> warning() {
        return lines.count() == 0
                ? Optional.empty()
                : Optional.of("--lenient kept " + Wording.count(kept, "bad term") + " and skipped "
                        + Wording.count(lines.count() - kept, "statement") + lines);
    }
}
