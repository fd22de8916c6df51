package io.github.rdf4jepp.internal.store;

import io.github.rdf4jepp.internal.graph.PredicateSet;
import io.github.rdf4jepp.internal.host.StoreIds;
import io.github.rdf4jepp.internal.tuning.Caching;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Value;
import org.jspecify.annotations.Nullable;

/**
 * Where one transaction may have changed the store. It need not be exact, only never too small, because whoever
 * depends on it reads those places again from a snapshot.
 */
public final class Changes {
    private final Map<IRI, Places> byPredicate = new HashMap<>();
    private final Places anyPredicate = new Places();
    private int terms;
    private long removals;

    /** Changes that could be anywhere. */
    public static Changes everywhere() {
        Changes changes = new Changes();
        changes.removed(null, null, null);
        return changes;
    }

    /** Notes an added statement. */
    public void added(Resource subject, IRI predicate, Value object) {
        note(subject, predicate, null).noteObject(object);
    }

    /** Notes the removal of the statements that match a pattern. */
    public void removed(@Nullable Resource subject, @Nullable IRI predicate, @Nullable Value object) {
        removals++;
        // A store on disk tells the spellings of a language tag apart, and a set of terms does not.
        boolean isTagged =
                object instanceof Literal literal && literal.getLanguage().isPresent();
        note(subject, predicate, isTagged ? null : object).noteObject(object);
    }

    /** Whether nothing was noted. */
    public boolean isEmpty() {
        return byPredicate.isEmpty() && anyPredicate.isEmpty();
    }

    /** Notes the ids of the terms, if the commit may take any away. Readers may be looking at these changes already. */
    void noteIds(StoreIds ids) {
        if (removals > 0) {
            anyPredicate.noteIds(ids::find);
            byPredicate.values().forEach(places -> places.noteIds(ids::find));
        }
    }

    boolean isEverywhere() {
        return anyPredicate.everywhere;
    }

    int weight() {
        return 1
                + terms
                + byPredicate.values().stream()
                        .mapToInt(Places::weightOfObjects)
                        .sum();
    }

    long removals() {
        return removals;
    }

    /** Whether one of the look-ups may have other matches now. */
    boolean touchAny(LookUpLog lookUps) {
        return (!anyPredicate.isEmpty() && lookUps.sees(null, anyPredicate))
                || byPredicate.entrySet().stream().anyMatch(entry -> lookUps.sees(entry.getKey(), entry.getValue()));
    }

    /** Whether the triples of a predicate, or of any for null, may have changed. */
    private boolean touch(@Nullable Value predicate) {
        return predicate == null ? !isEmpty() : !anyPredicate.isEmpty() || byPredicate.containsKey(predicate);
    }

    /** Whether the triples that a scan reads may have changed. */
    boolean touchScan(Scan scan) {
        PredicateSet among = scan.among();
        return among == null
                ? touch(scan.predicate())
                : !anyPredicate.isEmpty() || byPredicate.keySet().stream().anyMatch(among::contains);
    }

    /** Adds the places that concern a scan. */
    void addTo(Places places, Scan scan) {
        places.addAll(anyPredicate);
        if (scan.predicate() != null) {
            places.addAll(byPredicate.get(scan.predicate()));
            return;
        }
        PredicateSet among = scan.among();
        byPredicate.forEach((predicate, changed) -> {
            if (among == null || among.contains(predicate)) {
                places.addAll(changed);
            }
        });
    }

    private Places note(@Nullable Resource subject, @Nullable IRI predicate, @Nullable Value object) {
        boolean tooMany = byPredicate.size() >= Caching.MOST_CHANGED_TERMS;
        Places places = predicate == null || tooMany
                ? anyPredicate
                : byPredicate.computeIfAbsent(predicate, absent -> new Places());
        if (places.everywhere) {
            return places;
        } else if (terms >= Caching.MOST_CHANGED_TERMS || (subject == null && object == null)) {
            places.everywhere = true;
        } else if (subject != null ? places.subjects.add(subject) : places.objects.add(object)) {
            terms++;
        }
        return places;
    }
}
