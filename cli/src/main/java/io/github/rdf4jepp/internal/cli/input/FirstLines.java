package io.github.rdf4jepp.internal.cli.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Counts the lines of a report, and keeps the first few. */
final class FirstLines {
    private static final int MOST_LINES = 10;
    private static final int MOST_CHARACTERS = 300;

    private final List<String> first = new ArrayList<>();
    private long count;

    void add(String line) {
        if (count++ < MOST_LINES) {
            first.add(line.length() > MOST_CHARACTERS ? line.substring(0, MOST_CHARACTERS) + "…" : line);
        }
    }

    long count() {
        return count;
    }

    /** The lines, indented, to follow a heading. */
    @Override
    public String toString() {
        String rest = count > MOST_LINES ? String.format(Locale.ROOT, "\n  and %,d more", count - MOST_LINES) : "";
        return "\n  " + String.join("\n  ", first) + rest;
    }
}
