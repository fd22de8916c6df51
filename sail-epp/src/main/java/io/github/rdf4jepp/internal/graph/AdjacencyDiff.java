package io.github.rdf4jepp.internal.graph;

import io.github.rdf4jepp.internal.path.Position;
import java.util.HashMap;
import java.util.Map;

/** The triples in which two versions of an adjacency differ. */
public final class AdjacencyDiff {
    public final EdgeBuffer added = new EdgeBuffer();
    public final EdgeBuffer removed = new EdgeBuffer();

    private record Rest(int predicate, int object, int context) {}

    /** It reads only the patched rows of versions that share their arrays, and else all rows. */
    public AdjacencyDiff(Adjacency before, Adjacency after, Guard guard) {
        SparseRows old = before.rows(Position.SUBJECT);
        SparseRows fresh = after.rows(Position.SUBJECT);
        IdSet subjects = new IdSet(guard);
        before.addSubjectsThatMayDiffer(after, subjects);
        after.addSubjectsThatMayDiffer(before, subjects);
        for (int i = 0; i < subjects.size(); i++) {
            int subject = subjects.get(i);
            guard.spend(1 + old.degree(subject));
            if (!areAlike(old, fresh, subject)) {
                Map<Rest, Integer> gained = new HashMap<>();
                count(before.match(subject, Graph.ANY), -1, gained);
                count(after.match(subject, Graph.ANY), 1, gained);
                gained.forEach((rest, count) -> {
                    for (int k = 0; k < Math.abs(count); k++) {
                        (count > 0 ? added : removed).add(subject, rest.predicate, rest.object, rest.context);
                    }
                });
            }
        }
        subjects.release();
    }

    private static void count(Triples triples, int sign, Map<Rest, Integer> into) {
        triples.forEach(
                triple -> into.merge(new Rest(triple.predicate, triple.object, triple.context), sign, Integer::sum));
    }

    private static boolean areAlike(SparseRows one, SparseRows other, int subject) {
        int degree = one.degree(subject);
        if (degree != other.degree(subject) || degree == 0) {
            return degree == other.degree(subject);
        }
        int first = one.start(one.row(subject));
        int otherFirst = other.start(other.row(subject));
        for (int i = 0; i < degree; i++) {
            if (one.target(first + i) != other.target(otherFirst + i)
                    || one.predicate(first + i) != other.predicate(otherFirst + i)
                    || one.context(first + i) != other.context(otherFirst + i)) {
                return false;
            }
        }
        return true;
    }
}
