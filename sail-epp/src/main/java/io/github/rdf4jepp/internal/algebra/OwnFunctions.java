package io.github.rdf4jepp.internal.algebra;

import java.util.Set;

/** The names of the functions that this SAIL adds to SPARQL. */
public final class OwnFunctions {
    /** The one name that stands for all that are equal to its argument. */
    public static final String CANONICAL = "urn:rdf4j-epp:canonical";

    /** A term of the kind that its first argument names, which is the same for the same other arguments. */
    public static final String NEW_TERM = "urn:rdf4j-epp:new-term";

    /** Those kinds, by the functions that {@link #NEW_TERM} stands for in a rule. */
    public static final Set<String> KINDS_OF_NEW_TERMS = Set.of("BNODE", "UUID", "STRUUID");

    private OwnFunctions() {}
}
