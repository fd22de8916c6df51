package io.github.rdf4jepp.internal.store;

import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * The look-ups that a schema was read by, so that only a write which one of them could see ends it. It holds hashes of
 * terms, since a term may lose its id with its last triple, and a collision only has the schema read again.
 */
final class LookUpLog {
    private static final int ANY_PREDICATE = 0;
    private static final int BYTES_PER_LOOK_UP = 16;

    private final IntHashSet scanned = new IntHashSet();
    private final IntObjectHashMap<IntHashSet> subjects = new IntObjectHashMap<>();
    private final IntObjectHashMap<IntHashSet> objects = new IntObjectHashMap<>();
    private long size;

    /** The graph, with its look-ups entered here. */
    Graph watch(Graph graph) {
        Terms terms = graph.terms();
        return new Graph() {
            @Override
            public Terms terms() {
                return terms;
            }

            @Override
            public Links links(int predicate) {
                Links links = graph.links(predicate);
                int hash = predicate == ANY
                        ? ANY_PREDICATE
                        : terms.value(predicate).hashCode();
                return (subject, object) -> {
                    if (subject == ANY && object == ANY) {
                        scanned.add(hash);
                    } else {
                        note(subject != ANY ? subjects : objects, hash, terms.value(subject != ANY ? subject : object));
                    }
                    return links.match(subject, object);
                };
            }

            @Override
            public boolean findsByObject() {
                return false;
            }
        };
    }

    long bytes() {
        return BYTES_PER_LOOK_UP * size;
    }

    /** Whether a look-up could see the changes to a predicate, or to any for null. */
    boolean sees(@Nullable Value predicate, Places places) {
        if (predicate == null) {
            return !scanned.isEmpty() || size > 0;
        }
        return sees(predicate.hashCode(), places) || sees(ANY_PREDICATE, places);
    }

    private boolean sees(int predicate, Places places) {
        IntHashSet bySubject = subjects.get(predicate);
        IntHashSet byObject = objects.get(predicate);
        return scanned.contains(predicate)
                || (bySubject != null
                        && (places.everywhere
                                || !places.objects.isEmpty()
                                || places.subjects.stream()
                                        .anyMatch(subject -> bySubject.contains(subject.hashCode()))))
                || (byObject != null && places.mayHaveObjectAmong(byObject));
    }

    private void note(IntObjectHashMap<IntHashSet> into, int predicate, Value term) {
        if (!into.containsKey(predicate)) {
            into.put(predicate, new IntHashSet());
        }
        size += into.get(predicate).add(term.hashCode()) ? 1 : 0;
    }
}
