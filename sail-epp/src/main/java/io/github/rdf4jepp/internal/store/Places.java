package io.github.rdf4jepp.internal.store;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToIntFunction;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/** The triples of a predicate that may differ between two snapshots: all, or those with one of some subjects or objects. */
final class Places {
    final Set<Resource> subjects = new HashSet<>();
    final Set<Value> objects = new HashSet<>();
    /** The store's ids that those terms had. A term that has since lost its last triple can no longer be found by its text. */
    final Set<Integer> formerSubjects = ConcurrentHashMap.newKeySet();

    final Set<Integer> formerObjects = ConcurrentHashMap.newKeySet();
    boolean everywhere;

    void addAll(@Nullable Places other) {
        if (other != null) {
            everywhere |= other.everywhere;
            subjects.addAll(other.subjects);
            objects.addAll(other.objects);
            formerSubjects.addAll(other.formerSubjects);
            formerObjects.addAll(other.formerObjects);
        }
    }

    /** Notes the ids that the terms have now. */
    void noteIds(ToIntFunction<Value> ids) {
        subjects.stream().mapToInt(ids).filter(id -> id >= 0).forEach(formerSubjects::add);
        objects.stream().mapToInt(ids).filter(id -> id >= 0).forEach(formerObjects::add);
    }

    int size() {
        return subjects.size() + objects.size();
    }

    boolean isEmpty() {
        return !everywhere && size() == 0;
    }
}
