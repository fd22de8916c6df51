package io.github.rdf4jepp.internal.reasoning.rdfs;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.reasoning.UnionLinks;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** The schema as the rules read it: the stated triples, the axioms, and the parents that two types stand for. */
final class Declarations implements Graph {
    final Graph stated;
    final Graph axioms;

    private final RdfsTerms vocabulary;

    Declarations(Graph stated, Graph axioms, RdfsTerms vocabulary) {
        this.stated = stated;
        this.axioms = axioms;
        this.vocabulary = vocabulary;
    }

    @Override
    public Terms terms() {
        return stated.terms();
    }

    @Override
    public Links links(int predicate) {
        List<Links> parts = new ArrayList<>(List.of(withoutLiterals(stated.links(predicate)), axioms.links(predicate)));
        if (predicate == vocabulary.properties().subClassOf()) {
            parts.add(typed(vocabulary.datatype()).linkedTo(terms().id(RDFS.LITERAL)));
        } else if (predicate == vocabulary.properties().subPropertyOf()) {
            parts.add(typed(vocabulary.membership()).linkedTo(vocabulary.member()));
        }
        return UnionLinks.of(parts);
    }

    /** The terms that are stated to have the type. */
    Occurrences typed(int type) {
        return term -> stated.links(vocabulary.properties().type()).match(term, type);
    }

    /** A literal is no class and no property. */
    private Links withoutLiterals(Links links) {
        return new Links() {
            @Override
            public Triples match(int subject, int object) {
                return links.match(subject, object).filter(triple -> terms().isResource(triple.object));
            }

            @Override
            public double estimate(int subject, int object) {
                return links.estimate(subject, object);
            }

            @Override
            public void prefetch(Position position, int[] ids, int from, int to) {
                links.prefetch(position, ids, from, to);
            }
        };
    }
}
