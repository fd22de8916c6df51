package io.github.rdf4jepp.internal.store;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * Where one transaction may have changed the store. It need not be exact, only never too small, because whoever
 * depends on it reads those places again from a snapshot.
 */
public final class Changes {
    /** Beyond this, only the predicates are kept: a scan is then about as cheap as reading each place again. */
    private static final int MOST_TERMS = 4096;

    private final Map<IRI, Places> byPredicate = new HashMap<>();
    private final Places anyPredicate = new Places();
    private int terms;
    private long removals;

    /** The triples that may differ: all of them, or those with one of these subjects or objects. */
    static final class Places {
        final Set<Resource> subjects = new HashSet<>();
        final Set<Value> objects = new HashSet<>();
        boolean everywhere;

        void addAll(@Nullable Places other) {
            if (other != null) {
                everywhere |= other.everywhere;
                subjects.addAll(other.subjects);
                objects.addAll(other.objects);
            }
        }

        int size() {
            return subjects.size() + objects.size();
        }

        boolean isEmpty() {
            return !everywhere && size() == 0;
        }
    }

    /** Changes that could be anywhere. */
    public static Changes everywhere() {
        Changes changes = new Changes();
        changes.removed(null, null, null);
        return changes;
    }

    /** Notes an added statement. */
    public void added(Resource subject, IRI predicate) {
        note(subject, predicate, null);
    }

    /** Notes the removal of the statements that match a pattern. */
    public void removed(@Nullable Resource subject, @Nullable IRI predicate, @Nullable Value object) {
        removals++;
        note(subject, predicate, object);
    }

    /** Whether nothing was noted. */
    public boolean isEmpty() {
        return byPredicate.isEmpty() && anyPredicate.isEmpty();
    }

    boolean isEverywhere() {
        return anyPredicate.everywhere;
    }

    int weight() {
        return 1 + terms + byPredicate.size();
    }

    long removals() {
        return removals;
    }

    /** Whether the triples of a predicate, or of any for null, may have changed. */
    boolean touch(@Nullable Value predicate) {
        return predicate == null ? !isEmpty() : !anyPredicate.isEmpty() || byPredicate.containsKey(predicate);
    }

    /** Adds the places that concern a predicate, or any for null. */
    void addTo(Places places, @Nullable Value predicate) {
        places.addAll(anyPredicate);
        if (predicate == null) {
            byPredicate.values().forEach(places::addAll);
        } else {
            places.addAll(byPredicate.get(predicate));
        }
    }

    private void note(@Nullable Resource subject, @Nullable IRI predicate, @Nullable Value object) {
        boolean tooMany = byPredicate.size() >= MOST_TERMS;
        Places places = predicate == null || tooMany
                ? anyPredicate
                : byPredicate.computeIfAbsent(predicate, absent -> new Places());
        if (places.everywhere) {
            return;
        } else if (terms >= MOST_TERMS || (subject == null && object == null)) {
            places.everywhere = true;
        } else if (subject != null ? places.subjects.add(subject) : places.objects.add(object)) {
            terms++;
        }
    }
}
