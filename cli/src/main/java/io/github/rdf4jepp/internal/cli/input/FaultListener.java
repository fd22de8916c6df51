package io.github.rdf4jepp.internal.cli.input;

/** Hears of the faults that {@code --lenient} reads past. */
interface FaultListener {
    /** A bad term stays in the data. A line below 1 stands for the parser's current one. */
    void kept(long line, String reason);

    /** The rest of a statement is left out. */
    void skipped(RuntimeException fault);
}
