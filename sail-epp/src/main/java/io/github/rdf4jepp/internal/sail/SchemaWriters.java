package io.github.rdf4jepp.internal.sail;

/** The validated transactions that change the schema, by which others learn that their inferences may be stale. */
final class SchemaWriters {
    private long begun;
    private long ended;

    synchronized void begin() {
        begun++;
    }

    synchronized void end() {
        ended++;
    }

    /** A mark for {@link #anySince}. */
    synchronized long mark() {
        return ended;
    }

    /** Whether one was at work when the mark was made, or has been since. */
    synchronized boolean anySince(long mark) {
        return begun > mark;
    }
}
