package io.github.rdf4jepp.internal.reasoning.backward;

import com.carrotsearch.hppc.IntHashSet;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.tuning.Deriving;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.Value;

/**
 * Items that each read one relation from a term. Where they are many, the term's own stored triples tell which of them
 * can find anything.
 *
 * @param <T> the items
 */
final class EndFilter<T> {
    /** In a deep hierarchy each property has most others below it, so an index of all would take quadratic room. */
    private static final int MOST_INDEXED = 1 << 18;

    private final List<T> always = new ArrayList<>();
    private final End subjects = new End(true);
    private final End objects = new End(false);
    private int indexed;

    private final class End {
        final boolean isSubject;
        final Set<T> all = new LinkedHashSet<>();
        final Map<Value, List<T>> byPredicate = new HashMap<>();

        End(boolean isSubject) {
            this.isSubject = isSubject;
        }

        void addFor(int term, Graph stored, Guard guard, Set<T> into) {
            Links any = stored.links(Graph.ANY);
            if (all.size() <= Deriving.MANY_PROPERTIES
                    || !(isSubject || stored.findsByObject() || any.adjacency() != null)) {
                into.addAll(all);
                return;
            }
            IntHashSet seen = new IntHashSet();
            any.match(isSubject ? term : Graph.ANY, isSubject ? Graph.ANY : term)
                    .forEach(triple -> {
                        guard.tick();
                        if (seen.add(triple.predicate)) {
                            into.addAll(byPredicate.getOrDefault(stored.terms().value(triple.predicate), List.of()));
                        }
                    });
        }
    }

    /** Adds an item that reads the union from its subject, or else from its object. */
    void add(T item, Supplier<StoredUnion> read, boolean forward) {
        StoredUnion union = indexed < MOST_INDEXED ? read.get() : null;
        if (union == null || !union.isPlain()) {
            always.add(item);
            return;
        }
        for (StoredUnion.Stored part : union.stored()) {
            End end = forward != (part.turn() == StoredUnion.Turn.ONCE) ? subjects : objects;
            end.all.add(item);
            indexed += part.predicates().size();
            part.predicates()
                    .iris()
                    .forEach(predicate -> end.byPredicate
                            .computeIfAbsent(predicate, absent -> new ArrayList<>(1))
                            .add(item));
        }
    }

    /** At least the items that find anything from the term. */
    Collection<T> at(int term, Graph stored, Guard guard) {
        if (subjects.all.isEmpty() && objects.all.isEmpty()) {
            return always;
        }
        Set<T> found = new LinkedHashSet<>();
        subjects.addFor(term, stored, guard, found);
        objects.addFor(term, stored, guard, found);
        found.addAll(always);
        return found;
    }
}
