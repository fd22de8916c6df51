package io.github.rdf4jepp.internal.reasoning.owl;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.Links;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.reasoning.Multimap;
import io.github.rdf4jepp.internal.reasoning.SchemaTerms;
import io.github.rdf4jepp.internal.reasoning.relation.RelationLinks;
import io.github.rdf4jepp.internal.reasoning.relation.RuleRelation;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Reads an ontology. What the rules conclude for the four schema properties is schema too, so it reads those until
 * nothing is new. That takes only stored triples, unless a chain, a value or a type feeds one of the four.
 */
final class OntologyReader implements Graph {
    private final Graph graph;
    private final Guard guard;
    private final Set<Integer> sources = new HashSet<>();

    OntologyReader(Graph graph, Guard guard) {
        this.graph = graph;
        this.guard = guard;
    }

    @Override
    public Terms terms() {
        return graph.terms();
    }

    @Override
    public Links links(int predicate) {
        sources.add(predicate);
        return graph.links(predicate);
    }

    /** The predicates that were read so far. */
    Set<Integer> sources() {
        return Set.copyOf(sources);
    }

    Ontology read(Axioms axioms) {
        SchemaTerms vocabulary = SchemaTerms.in(terms());
        Ontology ontology = new Ontology(vocabulary, axioms);
        Map<Integer, Ontology.Pairs> parts = new LinkedHashMap<>();
        parts.put(vocabulary.subPropertyOf(), ontology.subProperties);
        parts.put(vocabulary.domain(), ontology.domains);
        parts.put(vocabulary.range(), ontology.ranges);
        parts.put(vocabulary.subClassOf(), ontology.subClasses);
        for (boolean grew = true; grew; ) {
            Guard memory = guard.child();
            memory.charge(ontology.bytes());
            Reasoner reasoner = new Reasoner(this, this, ontology, new Overview(ontology), false, memory);
            Map<Integer, Multimap> found = new LinkedHashMap<>();
            for (int property : parts.keySet()) {
                RuleRelation relation = ontology.isConcluded(property)
                        ? reasoner.properties.premises(property)
                        : reasoner.properties.whole(property);
                if (property != vocabulary.subClassOf() || !relation.isPlain()) {
                    found.put(property, pairs(property, relation, memory));
                }
            }
            grew = false;
            for (Map.Entry<Integer, Multimap> part : found.entrySet()) {
                grew |= addAll(part.getValue(), Objects.requireNonNull(parts.get(part.getKey())));
            }
            ontology.forgetAliases();
            memory.releaseAll();
        }
        return ontology;
    }

    private static Multimap pairs(int property, RuleRelation relation, Guard memory) {
        Multimap pairs = new Multimap();
        new RelationLinks(property, relation).match(ANY, ANY).forEach(triple -> {
            memory.charge(Ontology.BYTES_PER_PAIR);
            pairs.put(triple.subject, triple.object);
        });
        return pairs;
    }

    private static boolean addAll(Multimap pairs, Ontology.Pairs into) {
        boolean grew = false;
        for (int subject : pairs.keys()) {
            for (int object : pairs.get(subject)) {
                grew |= into.put(subject, object);
            }
        }
        return grew;
    }
}
