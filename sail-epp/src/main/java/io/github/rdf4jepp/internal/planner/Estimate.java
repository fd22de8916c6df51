package io.github.rdf4jepp.internal.planner;

/**
 * A guess at what a node gives and takes. The unit of work is about one triple read.
 *
 * @param rows for each opening
 * @param cost for each opening
 * @param setup once for all openings
 */
record Estimate(double rows, double cost, double setup) {
    /** For a node whose work is to list its rows. */
    static Estimate listing(double rows) {
        return new Estimate(rows, 1 + rows, 0);
    }

    double total() {
        return cost + setup;
    }
}
