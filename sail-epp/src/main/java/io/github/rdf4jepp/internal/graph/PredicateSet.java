package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.tuning.Caching;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * Predicates that are read together, such as a property and those below it. It is immutable, so queries that share ids
 * can share it. Two sets are equal if they have the same IRIs, and so one can be the key of cached arrays.
 */
public final class PredicateSet {
    /** An id, a reference, and an entry of a hash set. */
    private static final int BYTES_PER_PREDICATE = 64;

    private final int[] ids;
    private final List<IRI> iris;
    private final Set<Value> members;
    private final int hash;

    /** The properties in the given order, without those that are no IRIs, since no stored triple has one of them. */
    public PredicateSet(Collection<Integer> properties, Terms terms) {
        this.ids = properties.stream()
                .mapToInt(Integer::intValue)
                .filter(id -> terms.value(id).isIRI())
                .toArray();
        this.iris = Arrays.stream(ids).mapToObj(id -> (IRI) terms.value(id)).toList();
        this.members = new HashSet<>(iris);
        this.hash = members.hashCode();
    }

    private PredicateSet(List<IRI> iris) {
        this.ids = new int[0];
        this.iris = iris;
        this.members = new HashSet<>(iris);
        this.hash = members.hashCode();
    }

    /** A set that names a scan. It knows no ids, and so has no {@link #linksIn}. */
    public static PredicateSet named(List<IRI> iris) {
        return new PredicateSet(iris);
    }

    /** Whether one look-up for all is cheaper than one for each. */
    public boolean isMany() {
        return iris.size() >= Caching.MANY_PREDICATES;
    }

    /** How many predicates there are. */
    public int size() {
        return iris.size();
    }

    /** The predicates. */
    public List<IRI> iris() {
        return iris;
    }

    /** The triples of each predicate. */
    public List<Links> linksIn(Graph graph) {
        return Arrays.stream(ids).mapToObj(graph::links).toList();
    }

    /** Whether the term is one of the predicates. */
    public boolean contains(Value term) {
        return members.contains(term);
    }

    /** The estimated memory. */
    public long bytes() {
        return (long) BYTES_PER_PREDICATE * (ids.length + 1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this || (other instanceof PredicateSet set && hash == set.hash && members.equals(set.members));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return iris.size() <= 1 ? iris.toString() : iris.get(0) + " and " + (iris.size() - 1) + " more predicates";
    }
}
