package io.github.rdf4jepp.internal.reasoning.rhodf;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.reasoning.Seen;
import java.util.Iterator;
import java.util.stream.Stream;

/**
 * The closure of {@code rdf:type}, {@code rdfs:subClassOf} or {@code rdfs:subPropertyOf}: a stated triple, or for types
 * a domain or range, and then any number of steps up a hierarchy.
 */
final class InheritedLinks implements Links {
    private static final int TYPICAL_ANCESTORS = 4;
    private static final int MOST_CLASSES_TO_ESTIMATE = 64;

    private final int predicate;
    private final Links stated;
    private final Typings typings;
    private final Hierarchy hierarchy;
    private final Terms terms;
    private final Guard guard;

    /** The closure of the stated triples and the typings, up the hierarchy. */
    InheritedLinks(int predicate, Links stated, Typings typings, Hierarchy hierarchy, Terms terms, Guard guard) {
        this.predicate = predicate;
        this.stated = stated;
        this.typings = typings;
        this.hierarchy = hierarchy;
        this.terms = terms;
        this.guard = guard;
    }

    @Override
    public Triples match(int subject, int object) {
        if (subject != Graph.ANY) {
            return about(subject, object);
        } else if (object == Graph.ANY) {
            return Seen.bySubject(subjects(), this, guard);
        }
        Triples premises = hierarchy.forEachBelow(
                object, this::directlyBelow, level -> stated.prefetch(Position.OBJECT, level, 0, level.length));
        Seen seen = new Seen(guard);
        return premises.filter(
                triple -> {
                    guard.tick();
                    triple.predicate = predicate;
                    triple.object = object;
                    return seen.add(triple.subject, triple.context);
                },
                seen::release);
    }

    @Override
    public double estimate(int subject, int object) {
        if (subject != Graph.ANY) {
            return object == Graph.ANY ? TYPICAL_ANCESTORS : 1;
        }
        int[] below = object == Graph.ANY ? null : hierarchy.fewBelow(object, MOST_CLASSES_TO_ESTIMATE);
        if (below == null) {
            return (stated.estimate(Graph.ANY, Graph.ANY) + 1) * (object == Graph.ANY ? TYPICAL_ANCESTORS : 1)
                    + premisesOf(typings.all().limit(MOST_CLASSES_TO_ESTIMATE));
        }
        double statedBelow = 0;
        double typed = 0;
        for (int term : below) {
            statedBelow += stated.estimate(Graph.ANY, term);
            typed += premisesOf(typings.giving(term).stream());
        }
        // A domain or range mostly repeats what is stated.
        return Math.max(statedBelow, typed);
    }

    @Override
    public void prefetch(Position position, int[] ids, int from, int to) {
        stated.prefetch(position, ids, from, to);
        if (position == Position.SUBJECT) {
            typings.prefetch(ids, from, to, hierarchy);
        }
    }

    /** Triples among whose subjects and contexts are all those of the closure. Their other terms mean nothing. */
    Triples subjects() {
        return withTypings(
                stated.sample(Graph.ANY, Graph.ANY, Position.SUBJECT),
                typings.all().iterator());
    }

    private static double premisesOf(Stream<Typing> some) {
        return some.mapToDouble(typing -> typing.links().estimate(Graph.ANY, Graph.ANY))
                .max()
                .orElse(0);
    }

    private Triples directlyBelow(int object) {
        return withTypings(
                stated.match(Graph.ANY, object), typings.giving(object).iterator());
    }

    private Triples withTypings(Triples first, Iterator<Typing> others) {
        if (!others.hasNext()) {
            return first;
        }
        boolean[] begun = {false};
        Triples all = Triples.chain(() -> {
            if (!begun[0]) {
                begun[0] = true;
                return first;
            }
            return others.hasNext() ? others.next().premises(Graph.ANY, terms) : null;
        });
        return all.filter(triple -> true, first::close);
    }

    private Triples about(int subject, int wanted) {
        SubjectConclusions conclusions = new SubjectConclusions(subject, predicate, guard);
        try (Triples triples = stated.match(subject, Graph.ANY)) {
            while (triples.next()) {
                conclude(conclusions, triples.object, triples.context, wanted);
            }
        }
        for (Typing typing : typings.toward(wanted, hierarchy)) {
            try (Triples triples = typing.premises(subject, terms)) {
                while (triples.next()) {
                    for (int type : typing.classes().apply(triples.predicate)) {
                        conclude(conclusions, type, triples.context, wanted);
                    }
                }
            }
        }
        return conclusions;
    }

    private void conclude(SubjectConclusions conclusions, int direct, int context, int wanted) {
        guard.tick();
        if (wanted == Graph.ANY) {
            conclusions.addAll(hierarchy.above(direct), context);
        } else if (hierarchy.isWithin(direct, wanted)) {
            conclusions.add(wanted, context);
        }
    }
}
