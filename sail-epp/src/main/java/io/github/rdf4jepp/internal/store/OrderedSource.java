package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.Triples;
import java.util.function.ToIntFunction;
import org.eclipse.rdf4j.model.Value;

/** Reads the triples of one predicate, or of all, past everything that is cached. So their order follows from the data. */
interface OrderedSource {
    /** The matches, with the ids that the function gives their terms. */
    Triples read(int subject, int object, ToIntFunction<Value> ids);

    /** As {@link Links#estimate}, and as little swayed by the cache. */
    double estimate(int subject, int object);

    /** Equal for the sources of all queries that read the same triples. */
    Object key();
}
