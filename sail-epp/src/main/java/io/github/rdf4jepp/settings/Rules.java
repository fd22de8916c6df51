package io.github.rdf4jepp.settings;

import java.util.Locale;

/** What reasoning concludes. Under each, reads answer as on the closure, and nothing is stored. */
public enum Rules {
    /** Subclasses, sub-properties, domains and ranges. */
    RHO_DF,
    /** The statements of RDF4J's {@code SchemaCachingRDFSInferencer}, with its axioms and reflexive triples. */
    RDFS,
    /** {@link #RHO_DF}, and the part of OWL 2 RL that needs no equality, finds no contradiction and compares no restrictions. */
    OWL,

    /** All rules of OWL 2 RL: also equality, keys, cardinalities, and those that find contradictions. */
    OWL_RL;

    static Rules parse(String text) {
        for (Rules rules : values()) {
            if (rules.toString().equalsIgnoreCase(text.replace('_', '-'))) {
                return rules;
            }
        }
        throw new IllegalArgumentException("write rho-df, rdfs, owl or owl-rl");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
