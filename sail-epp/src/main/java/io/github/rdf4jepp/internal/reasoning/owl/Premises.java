package io.github.rdf4jepp.internal.reasoning.owl;

import io.github.rdf4jepp.internal.reasoning.proof.Fact;
import io.github.rdf4jepp.internal.reasoning.relation.GraphSets;
import io.github.rdf4jepp.internal.reasoning.relation.Reached;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/** Makes and checks the premises of one goal. Those of data come from the goal's graph, and the others from the schema. */
record Premises(Reasoner reasoner, boolean inSchema) {
    Fact data(int subject, int predicate, int object) {
        return new Fact(subject, predicate, object, inSchema);
    }

    Fact type(int member, int type) {
        return data(member, reasoner.ontology.vocabulary.type(), type);
    }

    Fact schema(int subject, int predicate, int object) {
        return new Fact(subject, predicate, object, reasoner.ofSchema().stored != reasoner.stored || inSchema);
    }

    Fact schema(int subject, IRI predicate, int object) {
        return schema(subject, id(predicate), object);
    }

    int id(IRI term) {
        return reasoner.tables.terms.id(term);
    }

    boolean holds(Fact fact) {
        return of(fact).properties.whole(fact.predicate()).between(fact.subject(), fact.object()) != GraphSets.NONE;
    }

    boolean isStated(Fact fact) {
        return of(fact).properties.stored(fact.predicate()).between(fact.subject(), fact.object()) != GraphSets.NONE;
    }

    /** The terms that the property leads to from a term, in the goal's graph. */
    Reached neighbours(int term, int property, boolean forward) {
        return reasoner.properties.whole(property).from(term, forward);
    }

    /** The triples of an axiom with a list, and then others. */
    List<Fact> listing(IRI predicate, Axioms.Listing listing, List<Fact> others) {
        List<Integer> cells = listing.cells();
        List<Fact> facts = new ArrayList<>(List.of(schema(listing.defined(), predicate, cells.get(0))));
        for (int i = 0; i < listing.members().size(); i++) {
            facts.add(schema(cells.get(i), RDF.FIRST, listing.members().get(i)));
            facts.add(schema(cells.get(i), RDF.REST, cells.get(i + 1)));
        }
        facts.addAll(others);
        return facts;
    }

    /** The triples of a restriction, and then others. */
    List<Fact> restriction(Axioms.Restriction restriction, Fact... others) {
        List<Fact> facts = new ArrayList<>(List.of(
                schema(restriction.node(), OWL.ONPROPERTY, restriction.property()),
                schema(restriction.node(), restriction.kind().predicate(), restriction.filler())));
        facts.addAll(List.of(others));
        return facts;
    }

    private Reasoner of(Fact fact) {
        return fact.inSchema() && !inSchema ? reasoner.ofSchema() : reasoner;
    }
}
