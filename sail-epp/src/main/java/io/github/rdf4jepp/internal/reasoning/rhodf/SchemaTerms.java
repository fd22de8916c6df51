package io.github.rdf4jepp.internal.reasoning.rhodf;

import io.github.rdf4jepp.internal.graph.Terms;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.model.vocabulary.RDFS;

/** The ids of the five ρdf properties. */
record SchemaTerms(int type, int subClassOf, int subPropertyOf, int domain, int range) {
    /** The ids in a dictionary. */
    static SchemaTerms in(Terms terms) {
        return new SchemaTerms(
                terms.id(RDF.TYPE),
                terms.id(RDFS.SUBCLASSOF),
                terms.id(RDFS.SUBPROPERTYOF),
                terms.id(RDFS.DOMAIN),
                terms.id(RDFS.RANGE));
    }

    /** The properties that the rules conclude by name. */
    int[] concluded() {
        return new int[] {type, subClassOf, subPropertyOf};
    }

    /** Whether the property is one of the five. */
    boolean contains(int property) {
        return property == type
                || property == subClassOf
                || property == subPropertyOf
                || property == domain
                || property == range;
    }
}
