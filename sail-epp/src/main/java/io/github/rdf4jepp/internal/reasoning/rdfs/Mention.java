package io.github.rdf4jepp.internal.reasoning.rdfs;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.path.Position;
import io.github.rdf4jepp.internal.reasoning.SchemaTerms;
import io.github.rdf4jepp.internal.reasoning.proof.Derivation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place in a stated triple that shows a term to be a class, or a property.
 *
 * @param object the triple's object where the term is its subject, or {@link Graph#ANY}
 */
record Mention(int predicate, Position position, int object) {
    static List<Mention> ofClasses(RdfsTerms vocabulary) {
        SchemaTerms named = vocabulary.properties();
        return List.of(
                new Mention(named.type(), Position.SUBJECT, vocabulary.anyClass()),
                new Mention(named.subClassOf(), Position.SUBJECT, Graph.ANY),
                new Mention(named.subClassOf(), Position.OBJECT, Graph.ANY),
                new Mention(named.domain(), Position.OBJECT, Graph.ANY),
                new Mention(named.range(), Position.OBJECT, Graph.ANY),
                new Mention(named.type(), Position.SUBJECT, vocabulary.datatype()),
                new Mention(named.type(), Position.OBJECT, Graph.ANY));
    }

    /** Being a predicate is the one other way. */
    static List<Mention> ofProperties(RdfsTerms vocabulary) {
        SchemaTerms named = vocabulary.properties();
        return List.of(
                new Mention(named.type(), Position.SUBJECT, vocabulary.property()),
                new Mention(named.subPropertyOf(), Position.SUBJECT, Graph.ANY),
                new Mention(named.subPropertyOf(), Position.OBJECT, Graph.ANY),
                new Mention(named.domain(), Position.SUBJECT, Graph.ANY),
                new Mention(named.range(), Position.SUBJECT, Graph.ANY),
                new Mention(named.type(), Position.SUBJECT, vocabulary.membership()));
    }

    static Occurrences occurrences(List<Mention> mentions, List<Graph> graphs) {
        return Occurrences.all(graphs.stream()
                .flatMap(graph -> mentions.stream().map(mention -> mention.in(graph)))
                .toList());
    }

    /** The stated triple that mentions the term so, if there is one. */
    @Nullable
    Derivation of(int term, Graph graph) {
        return position == Position.SUBJECT
                ? Derivation.stated(graph, term, predicate, object)
                : Derivation.stated(graph, Graph.ANY, predicate, term);
    }

    private Occurrences in(Graph graph) {
        Links links = graph.links(predicate);
        return object == Graph.ANY ? Occurrences.at(links, position, graph.terms()) : term -> links.match(term, object);
    }
}
