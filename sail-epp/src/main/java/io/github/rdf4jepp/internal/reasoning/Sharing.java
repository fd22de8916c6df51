package io.github.rdf4jepp.internal.reasoning;

import io.github.rdf4jepp.internal.graph.Adjacency;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.settings.AdjacencyPolicy;
import org.jspecify.annotations.Nullable;

/** What a query needs to share the conclusions of some graphs with other queries. */
public interface Sharing {
    /** Equal for all queries of the same graphs. */
    Object key();

    /** When arrays are built. */
    AdjacencyPolicy policy();

    /** The most memory that shared conclusions may take. */
    long room();

    /** A dictionary in which a new term gets an id that all queries share, where the store allows that. */
    Terms terms();

    /** Whether the query knows each term by its shared id. */
    boolean agreesOnIds();

    /**
     * The stored triples of a predicate, or of all for {@link Graph#ANY}, exactly as the query's snapshot has them.
     *
     * @param ofSchema whether those of the schema's graphs are wanted, or else those of the data
     * @param isNeeded whether the query cannot do without them
     * @return null if they do not fit, are being built, or have a term without a shared id; never if they are needed
     */
    @Nullable
    Adjacency arrays(boolean ofSchema, int predicate, boolean isNeeded);

    /** Describes the snapshot, as far as it has been read. */
    Object stamp();

    /** Whether the snapshot is sure to have the triples of the one that gave the stamp. */
    boolean matches(Object stamp);
}
