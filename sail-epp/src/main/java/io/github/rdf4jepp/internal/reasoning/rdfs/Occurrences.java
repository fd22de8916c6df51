package io.github.rdf4jepp.internal.reasoning.rdfs;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.reasoning.Multimap;
import java.util.List;
import java.util.function.IntPredicate;

/** Where some terms occur. Each triple has the term as its subject, and the context; they may repeat. */
interface Occurrences {
    /** Those of one term, or of all for {@link Graph#ANY}. */
    Triples of(int term);

    /** The terms that can be subjects, at one end of some triples. */
    static Occurrences at(Links links, Position end, Terms terms) {
        if (end == Position.SUBJECT) {
            return term -> links.sample(term, Graph.ANY, end);
        }
        return term -> links.sample(Graph.ANY, term, end).filter(triple -> {
            triple.subject = triple.object;
            return terms.isResource(triple.object);
        });
    }

    /** The predicates of the graph's triples. */
    static Occurrences predicates(Graph graph, IntPredicate wanted) {
        return term -> {
            Triples uses = term == Graph.ANY || wanted.test(term)
                    ? graph.links(term).sample(Graph.ANY, Graph.ANY, Position.PREDICATE)
                    : Triples.none();
            return uses.filter(triple -> {
                triple.subject = triple.predicate;
                return wanted.test(triple.predicate);
            });
        };
    }

    static Occurrences all(List<Occurrences> parts) {
        return term -> Triples.chain(parts, part -> part.of(term));
    }

    /** The same terms in the unnamed context, where one occurrence is enough. */
    default Occurrences unnamed() {
        return term -> {
            if (term != Graph.ANY) {
                return Triples.of(of(term).exists() ? new int[] {term} : Multimap.NO_IDS, Position.SUBJECT);
            }
            return of(term).filter(triple -> {
                triple.context = Graph.NO_CONTEXT;
                return true;
            });
        };
    }

    /** A triple from each term to one object, or to itself for {@link Graph#ANY}. */
    default Links linkedTo(int target) {
        return new Links() {
            @Override
            public Triples match(int subject, int object) {
                if (!isPossible(subject, object)) {
                    return Triples.none();
                }
                return of(target == Graph.ANY && subject == Graph.ANY ? object : subject)
                        .filter(triple -> {
                            triple.object = target == Graph.ANY ? triple.subject : target;
                            return true;
                        });
            }

            @Override
            public double estimate(int subject, int object) {
                if (!isPossible(subject, object)) {
                    return 0;
                }
                boolean isKnown = subject != Graph.ANY || (target == Graph.ANY && object != Graph.ANY);
                return isKnown ? 1 : Links.super.estimate(Graph.ANY, Graph.ANY);
            }

            private boolean isPossible(int subject, int object) {
                int expected = target == Graph.ANY ? subject : target;
                return object == Graph.ANY || expected == Graph.ANY || object == expected;
            }
        };
    }
}
