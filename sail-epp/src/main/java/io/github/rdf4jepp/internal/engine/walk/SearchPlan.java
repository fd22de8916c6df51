package io.github.rdf4jepp.internal.engine.walk;

/**
 * How a {@link WalkSearch} runs.
 *
 * @param byCost whether costs order the walks; a triple without one is left out either way
 * @param longest the most crossings on a walk
 * @param enough how many walks that are no dearer and no longer make another one useless
 */
record SearchPlan(WalkRules rules, EdgeCosts edgeCosts, boolean byCost, long longest, Keep keep, int enough) {
    static final long NO_LIMIT = Long.MAX_VALUE;

    /** Which arrivals at a visit are recorded. */
    enum Keep {
        NONE,
        BEST,
        TIES,
        ALL
    }

    /** The cheapest walk to a term may be too long to go on, so then each length needs a visit of its own. */
    boolean tellsLengthsApart() {
        return byCost && longest != NO_LIMIT;
    }
}
