package io.github.rdf4jepp.internal.reasoning.owl;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.reasoning.proof.Derivation;
import io.github.rdf4jepp.internal.reasoning.proof.Fact;
import io.github.rdf4jepp.internal.reasoning.proof.ProofSearch;
import io.github.rdf4jepp.internal.reasoning.relation.GraphSets;
import org.jspecify.annotations.Nullable;

/** Proofs under the OWL rules, and under those of ρdf, which are the OWL rules without axioms. */
public final class OwlProofs implements ProofSearch.Grounds {
    private final Reasoner data;

    private OwlProofs(Reasoner data) {
        this.data = data;
    }

    /** A proof of the fact in the stored graph, or null if it does not hold. */
    public static @Nullable Derivation prove(Fact fact, Graph stored, Graph schemaGraph, boolean isOwl, Guard guard) {
        Axioms axioms = new Axioms(isOwl ? schemaGraph : Graph.empty(stored.terms()), guard);
        Ontology ontology = new OntologyReader(schemaGraph, guard).read(axioms);
        Reasoner data = new Reasoner(stored, schemaGraph, ontology, new Overview(ontology), true, guard);
        boolean holds =
                data.properties.whole(fact.predicate()).between(fact.subject(), fact.object()) != GraphSets.NONE;
        return holds ? ProofSearch.prove(fact, new OwlProofs(data), guard) : null;
    }

    @Override
    public @Nullable Derivation stated(Fact fact) {
        return Derivation.stated(reasoner(fact).stored, fact.subject(), fact.predicate(), fact.object());
    }

    @Override
    public void explore(ProofSearch.Goal goal) {
        Premises premises = new Premises(reasoner(goal.fact), goal.fact.inSchema());
        new PropertyGrounds(goal, premises).offerAll();
        if (goal.fact.predicate() == data.ontology.vocabulary.type()) {
            new TypeGrounds(goal, premises).offerAll();
        }
    }

    private Reasoner reasoner(Fact fact) {
        return fact.inSchema() ? data.ofSchema() : data;
    }
}
