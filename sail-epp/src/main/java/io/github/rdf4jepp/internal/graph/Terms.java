package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.value.ValueOrder;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** A dictionary between RDF terms and small integers. */
public interface Terms {
    /** Ids from here on mean something to one query only. Those below are dense, and so are these. */
    int FIRST_LOCAL = 1 << 30;

    /** The term's id, which is new if the term is. */
    int id(Value term);

    /** As {@link #id}, for a term that a query has made and that no graph is likely to have. */
    default int computed(Value term) {
        return id(term);
    }

    /** The term that has this id. */
    Value value(int id);

    /** As {@link #value}, for a term whose text will not be read, so that it may stay on the disk. */
    default Value refer(int id) {
        return value(id);
    }

    /** The terms of the ids below {@link #FIRST_LOCAL}, which all queries share. Any thread may use them. */
    TermColumns columns();

    /** Whether {@link #columns} spell each shared id as {@link #value} does. A constant's language tag may differ in case. */
    default boolean isSpelledAsColumns() {
        return true;
    }

    /** Whether {@link #value} may have to read the disk each time. */
    default boolean isOnDisk() {
        return false;
    }

    /** Whether the term can be a subject. */
    default boolean isResource(int id) {
        return value(id).isResource();
    }

    /** Announces that the text of the terms of {@code ids[from..to)} will be read. Some may be {@link Graph#ANY}. */
    default void prefetch(int[] ids, int from, int to) {}

    /** Writes those terms, or equal ones, to the start of an array. They are for rows that leave. */
    default void fetch(int[] ids, int from, int to, @Nullable Value[] into) {
        prefetch(ids, from, to);
        for (int i = from; i < to; i++) {
            into[i - from] = i > from && ids[i] == ids[i - 1] ? into[i - from - 1] : valueOrNull(ids[i]);
        }
    }

    /** An order of distinct terms that is the same in every query on the same data, and cheap. It means nothing else. */
    default int compareStably(int one, int other) {
        return one == other || one < 0 || other < 0
                ? Integer.compare(one, other)
                : ValueOrder.compareSpellings(value(one), value(other));
    }

    /** How many characters the longest term has that the query has made. */
    default int longestComputed() {
        return 0;
    }

    /** The term's id, or {@link Graph#ANY} for null. */
    default int idOrAny(@Nullable Value term) {
        return term == null ? Graph.ANY : id(term);
    }

    /** The term that has this id, or null for {@link Graph#ANY} and {@link Graph#NO_CONTEXT}. */
    default @Nullable Value valueOrNull(int id) {
        return id < 0 ? null : value(id);
    }
}
