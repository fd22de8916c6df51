package io.github.rdf4jepp.internal.translation;

/** What a translation is for. */
public record Target(Entailment entailment, Trust trust) {
    /** How much of the standard the engine is relied on for. */
    public enum Trust {
        /** All of it. */
        FULL,
        /** Not what endpoints are known to answer wrongly, or only by listing their whole graph. */
        CAUTIOUS,
        /** The same, and no closure but that of {@code rdf:rest}. */
        NO_CLOSURES,
        /** No path but a sequence of predicates. */
        PLAIN_STEPS
    }

    /** Any engine that follows the standard. */
    public static Target standard(boolean reasoning) {
        return new Target(reasoning ? Entailment.PHI : Entailment.NONE, Trust.FULL);
    }

    boolean cautious() {
        return trust != Trust.FULL;
    }

    boolean reasons() {
        return !entailment.equals(Entailment.NONE);
    }

    boolean usesPhi() {
        return entailment.equals(Entailment.PHI);
    }

    /** An endpoint evaluates a sub-select on its own, so one with no constant end reads all of a predicate. */
    void avoidJoinedScan(Term from, Term to) {
        boolean joined = from.kind() != Term.Kind.FREE || to.kind() != Term.Kind.FREE;
        if (joined && !from.isConstant() && !to.isConstant()) {
            avoid("a sub-select that only a join would narrow");
        }
    }

    /** Refuses a cautious translation. */
    void avoid(String what) {
        if (cautious()) {
            throw new Refusal("endpoints cannot be relied on for " + what);
        }
    }
}
