package io.github.rdf4jepp.internal.endpoint;

/**
 * Decides when a search over an endpoint may fetch its next level at once. A query runs in passes, each of which notes the
 * triples that it lacks, and those are fetched before the next. A pass for each level would make a deep search quadratic, so
 * one that has gone deep fetches levels as it meets them, a quarter more in each pass.
 * Where many searches run side by side that would serve only the first of them, which shows in how much the pass misses afterwards.
 */
final class Lead {
    private static final int SHALLOW_LEVELS = 16;
    private static final int SHARE = 4;

    private int levels;
    private int allowed;
    private int lastFrontier;

    boolean isAllowed() {
        return allowed > 0;
    }

    void spend(int frontier) {
        allowed--;
        levels++;
        lastFrontier = frontier;
    }

    void endPass(int missed) {
        boolean servedOneOfMany = lastFrontier > 0 && missed > 2 * lastFrontier;
        levels = servedOneOfMany ? 0 : levels + 1;
        allowed = levels < SHALLOW_LEVELS ? 0 : levels / SHARE;
        lastFrontier = 0;
    }
}
