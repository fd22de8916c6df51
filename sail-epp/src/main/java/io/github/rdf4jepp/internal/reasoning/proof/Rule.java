package io.github.rdf4jepp.internal.reasoning.proof;

/** The ways in which a triple can hold, by the names that a proof shows. */
public enum Rule {
    STATED("stated"),
    SUB_CLASS_OF("subClassOf"),
    SUB_PROPERTY_OF("subPropertyOf"),
    DOMAIN("domain"),
    RANGE("range"),
    EQUIVALENT_CLASS("equivalentClass"),
    EQUIVALENT_PROPERTY("equivalentProperty"),
    INVERSE_OF("inverseOf"),
    SYMMETRIC("SymmetricProperty"),
    TRANSITIVE("TransitiveProperty"),
    CHAIN("propertyChainAxiom"),
    INTERSECTION_OF("intersectionOf"),
    UNION_OF("unionOf"),
    SOME_VALUES_FROM("someValuesFrom"),
    ALL_VALUES_FROM("allValuesFrom"),
    HAS_VALUE("hasValue"),
    AXIOM("axiom"),
    RESOURCE("Resource"),
    CLASS("Class"),
    PROPERTY("Property"),
    DATATYPE("Datatype"),
    MEMBER("member"),
    DIRECT("direct");

    private final String label;

    Rule(String label) {
        this.label = label;
    }

    /** Whether several uses in a row read better as one. */
    boolean runs() {
        return this == SUB_CLASS_OF || this == SUB_PROPERTY_OF || this == TRANSITIVE;
    }

    @Override
    public String toString() {
        return label;
    }
}
