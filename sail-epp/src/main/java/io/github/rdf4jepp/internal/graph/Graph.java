package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.path.Path;
import io.github.rdf4jepp.internal.path.Position;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** A graph as one query sees it. It is used by one thread. */
public interface Graph {
    /** In place of an id: any term. */
    int ANY = -1;

    /** The context of a triple that is in no named graph. */
    int NO_CONTEXT = -2;

    /** A graph with no triples. */
    static Graph empty(Terms terms) {
        return new Graph() {
            @Override
            public Terms terms() {
                return terms;
            }

            @Override
            public Links links(int predicate) {
                return Links.NONE;
            }
        };
    }

    /** The dictionary that this graph's ids belong to. */
    Terms terms();

    /** The triples with this predicate, or all of them for {@link #ANY}. */
    Links links(int predicate);

    /** The triples of all these predicates, if one look-up can find them. Each keeps its own predicate. */
    default @Nullable Links linksOfAll(PredicateSet predicates) {
        return null;
    }

    /** The stored triples among these. */
    default Graph stated() {
        return this;
    }

    /** Links whose subjects and objects, taken together, are those of this graph. They may be far fewer than all. */
    default Links nodes() {
        return links(ANY);
    }

    /** Whether a look-up by object alone is cheap. A NativeStore with its default indexes scans everything for one. */
    default boolean findsByObject() {
        return true;
    }

    /** Whether a look-up is cheap without {@link Links#prefetch}. */
    default boolean isLocal() {
        return false;
    }

    /** Whether look-ups must name the subject, so that no search may start from a path's far end. */
    default boolean isForwardOnly() {
        return false;
    }

    /** For a forward-only graph, which cannot be listed: the terms at a position in all that was looked up so far. */
    default Set<Value> termsRead(Position position) {
        return Set.of();
    }

    /** Whether each look-up gives its triples in an order that depends on the data alone, and not on what is cached. */
    default boolean isOrdered() {
        return false;
    }

    /** The same triples, in whatever order is quickest. */
    default Graph unordered() {
        return this;
    }

    /** The one name that stands for all that are equal to the term. */
    default int canonical(int term) {
        return term;
    }

    /** A path that joins the same pairs as a step over the predicate and is cheaper to search, if there is one. */
    default @Nullable Path unfold(int predicate) {
        return null;
    }
}
