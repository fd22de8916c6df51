package io.github.rdf4jepp.internal.reasoning.rhodf;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import java.util.function.IntFunction;

/**
 * One way in which a domain or range types a term: by its standing at a position of some triples.
 *
 * @param classes the classes that a triple gives, by its predicate
 * @param hasManyPredicates whether those differ among the triples
 */
record Typing(Links links, Position position, IntFunction<int[]> classes, boolean hasManyPredicates) {
    /** Enough of the triples that type the term, or any term for {@link Graph#ANY}, each with it as the subject. */
    Triples premises(int term, Terms terms) {
        int subject = position == Position.SUBJECT ? term : Graph.ANY;
        int object = position == Position.SUBJECT ? Graph.ANY : term;
        Triples triples = hasManyPredicates ? links.match(subject, object) : links.sample(subject, object, position);
        if (position == Position.SUBJECT) {
            return triples;
        }
        return triples.filter(triple -> {
            triple.subject = triple.object;
            return terms.isResource(triple.object);
        });
    }
}
