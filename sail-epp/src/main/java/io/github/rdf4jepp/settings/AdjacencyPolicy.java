package io.github.rdf4jepp.settings;

import java.util.Locale;

/** When the SAIL copies a predicate's statements into adjacency arrays. The rows are the same under each. */
public enum AdjacencyPolicy {
    /** Once look-ups in the store have cost about as much as the copy would. */
    AUTO,
    /** At the first look-up. */
    ALWAYS,
    /** Never: every step reads the store's own indexes. */
    NEVER;

    static AdjacencyPolicy parse(String text) {
        for (AdjacencyPolicy policy : values()) {
            if (policy.name().equalsIgnoreCase(text)) {
                return policy;
            }
        }
        throw new IllegalArgumentException("write auto, always or never");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
