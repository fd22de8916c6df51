package io.github.rdf4jepp.internal.reasoning.rhodf;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.github.rdf4jepp.internal.graph.Terms;
import io.github.rdf4jepp.internal.graph.Triples;
import io.github.rdf4jepp.internal.reasoning.Multimap;
import io.github.rdf4jepp.internal.reasoning.SchemaTerms;

/** Applies the rules forward, under a schema that stays as it is meanwhile. */
final class Chaining {
    /** A quad's set while it doubles, its edge buffer and its arrays. */
    static final int PEAK_BYTES_PER_TRIPLE = 96;

    private final SchemaTerms vocabulary;
    private final Terms terms;
    private final Premises premises;
    private final IntObjectHashMap<Property> properties = new IntObjectHashMap<>();
    private final IntObjectHashMap<int[]> superClasses = new IntObjectHashMap<>();

    /** The schema's triples. */
    interface Premises {
        /** The objects that the subject has for one of the ρdf properties. */
        int[] objects(int subject, int property);
    }

    private record Property(int[] parents, int[] domains, int[] ranges) {}

    Chaining(SchemaTerms vocabulary, Terms terms, Premises premises) {
        this.vocabulary = vocabulary;
        this.terms = terms;
        this.premises = premises;
    }

    /** Adds all that follows from the quads, unless they become more than the limit, and tells whether it did. */
    boolean close(QuadSet quads, long limit) {
        try (Triples pending = quads.cursor()) {
            while (quads.size() <= limit && pending.next()) {
                conclude(pending, quads);
            }
        }
        return quads.size() <= limit;
    }

    /** Those of the quads that a query may see: a blank super-property is no predicate. */
    static Triples visible(QuadSet quads, Terms terms) {
        return quads.cursor().filter(quad -> terms.value(quad.predicate).isIRI());
    }

    private void conclude(Triples quad, QuadSet into) {
        for (int parent : parentsOfObject(quad)) {
            into.add(quad.subject, quad.predicate, parent, quad.context);
        }
        Property property = property(quad.predicate);
        for (int parent : property.parents) {
            into.add(quad.subject, parent, quad.object, quad.context);
        }
        for (int type : property.domains) {
            into.add(quad.subject, vocabulary.type(), type, quad.context);
        }
        if (property.ranges.length > 0 && terms.isResource(quad.object)) {
            for (int type : property.ranges) {
                into.add(quad.object, vocabulary.type(), type, quad.context);
            }
        }
    }

    private int[] parentsOfObject(Triples quad) {
        if (quad.predicate == vocabulary.subPropertyOf()) {
            return property(quad.object).parents;
        } else if (quad.predicate != vocabulary.type() && quad.predicate != vocabulary.subClassOf()) {
            return Multimap.NO_IDS;
        }
        int[] parents = superClasses.get(quad.object);
        if (parents == null) {
            parents = premises.objects(quad.object, vocabulary.subClassOf());
            superClasses.put(quad.object, parents);
        }
        return parents;
    }

    private Property property(int id) {
        Property property = properties.get(id);
        if (property == null) {
            property = new Property(
                    premises.objects(id, vocabulary.subPropertyOf()),
                    premises.objects(id, vocabulary.domain()),
                    premises.objects(id, vocabulary.range()));
            properties.put(id, property);
        }
        return property;
    }
}
