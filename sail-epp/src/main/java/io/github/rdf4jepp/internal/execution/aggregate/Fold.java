package io.github.rdf4jepp.internal.execution.aggregate;

import io.github.rdf4jepp.internal.graph.Graph;

/** An aggregate function. Groups are numbered from zero, and one that got no value has a result too. */
interface Fold {
    /** Takes a term, so many times. */
    void add(int group, int value, long count);

    /** The result's id, or {@link Graph#ANY} for an error. */
    int result(int group);

    /** Forgets all groups. */
    void clear();
}
