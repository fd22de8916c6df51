package io.github.rdf4jepp.internal.reasoning.forward;

import com.carrotsearch.hppc.IntArrayList;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Triples of representatives, with each name of those in their place. Each graph has its own classes. */
final class ExpandedLinks implements Links {
    private final Links facts;
    private final IntFunction<EqualNames> namesIn;
    private final IntFunction<int[]> representatives;

    /**
     * The expansion of some facts.
     *
     * @param namesIn the classes of a context
     * @param representatives those that a term has in any context
     */
    ExpandedLinks(Links facts, IntFunction<EqualNames> namesIn, IntFunction<int[]> representatives) {
        this.facts = facts;
        this.namesIn = namesIn;
        this.representatives = representatives;
    }

    /** The expansion of facts that all have the same classes. */
    static Links of(Links facts, EqualNames names) {
        return names.isEmpty()
                ? facts
                : new ExpandedLinks(facts, context -> names, term -> new int[] {names.representative(term)});
    }

    @Override
    public Triples match(int subject, int object) {
        return expand(subject, object, true, true);
    }

    @Override
    public Triples sample(int subject, int object, Position position) {
        return expand(subject, object, position == Position.SUBJECT, position == Position.OBJECT);
    }

    @Override
    public double estimate(int subject, int object) {
        double sum = 0;
        for (int[] ends : candidates(subject, object)) {
            sum += facts.estimate(ends[0], ends[1]);
        }
        return sum;
    }

    private List<int[]> candidates(int subject, int object) {
        List<int[]> pairs = new ArrayList<>(1);
        for (int one : representatives.apply(subject)) {
            for (int other : representatives.apply(object)) {
                pairs.add(new int[] {one, other});
            }
        }
        return pairs;
    }

    private Triples expand(int wantedSubject, int wantedObject, boolean allSubjects, boolean allObjects) {
        Triples found = Triples.chain(candidates(wantedSubject, wantedObject), ends -> facts.match(ends[0], ends[1]));
        return new Triples() {
            private IntArrayList subjects = new IntArrayList(0);
            private IntArrayList objects = new IntArrayList(0);
            private int nextSubject;
            private int nextObject;

            @Override
            public boolean next() {
                while (nextSubject == subjects.size()) {
                    if (!found.next()) {
                        return false;
                    }
                    EqualNames names = namesIn.apply(found.context);
                    objects = choose(names, found.object, wantedObject, allObjects);
                    subjects = objects.isEmpty() ? objects : choose(names, found.subject, wantedSubject, allSubjects);
                    nextSubject = 0;
                }
                copy(found);
                subject = subjects.get(nextSubject);
                object = objects.get(nextObject++);
                if (nextObject == objects.size()) {
                    nextObject = 0;
                    nextSubject++;
                }
                return true;
            }

            @Override
            public void close() {
                found.close();
            }
        };
    }

    private static IntArrayList choose(EqualNames names, int representative, int wanted, boolean all) {
        if (wanted == Graph.ANY) {
            return all ? names.of(representative) : IntArrayList.from(representative);
        }
        return names.representative(wanted) == representative ? IntArrayList.from(wanted) : new IntArrayList(0);
    }
}
