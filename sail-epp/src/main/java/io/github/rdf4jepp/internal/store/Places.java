package io.github.rdf4jepp.internal.store;

import com.carrotsearch.hppc.IntHashSet;
import io.github.rdf4jepp.internal.tuning.Caching;
import java.util.Arrays;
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

    /** The hashes of the objects of all that one transaction wrote; null if those are many, or not known. */
    private @Nullable IntHashSet writtenObjects = new IntHashSet(0);

    /** Notes the object of a write, or with null that it may be any. */
    void noteObject(@Nullable Value object) {
        if (object == null || writtenObjects == null || writtenObjects.size() == Caching.MOST_CHANGED_TERMS) {
            writtenObjects = null;
        } else {
            writtenObjects.add(object.hashCode());
        }
    }

    boolean mayHaveObjectAmong(IntHashSet hashes) {
        return writtenObjects == null || Arrays.stream(writtenObjects.toArray()).anyMatch(hashes::contains);
    }

    /** In places, each of which takes as much memory as several hashes. */
    int weightOfObjects() {
        return 1 + (writtenObjects == null ? 0 : writtenObjects.size() / Long.BYTES);
    }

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
