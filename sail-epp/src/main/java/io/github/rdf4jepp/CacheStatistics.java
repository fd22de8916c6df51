package io.github.rdf4jepp;

/**
 * What the shared adjacency holds now, and how it has served since the SAIL started.
 *
 * @param bytes the estimated size of the arrays and their dictionary
 * @param entries how many predicates have arrays
 * @param hits how often a query found arrays for its snapshot
 * @param misses how often it did not
 * @param builds how often arrays were built from a scan of the store
 * @param updates how often arrays were brought up to date without a scan
 * @param evictions how many arrays were dropped for lack of room
 */
public record CacheStatistics(
        long bytes, int entries, long hits, long misses, long builds, long updates, long evictions) {}
