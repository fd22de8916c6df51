package io.github.rdf4jepp.internal.reasoning.owl;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.reasoning.proof.Fact;
import io.github.rdf4jepp.internal.reasoning.proof.ProofSearch;
import io.github.rdf4jepp.internal.reasoning.proof.Rule;
import io.github.rdf4jepp.internal.reasoning.relation.GraphSets;
import io.github.rdf4jepp.internal.reasoning.relation.Reached;
import io.github.rdf4jepp.internal.reasoning.relation.RuleRelation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.vocabulary.OWL;
import org.eclipse.rdf4j.model.vocabulary.RDF;

/** The rules that can give a triple of any property. */
final class PropertyGrounds {
    private final ProofSearch.Goal goal;
    private final Premises premises;
    private final Ontology ontology;
    private final Properties properties;
    private final int subject;
    private final int property;
    private final int object;

    PropertyGrounds(ProofSearch.Goal goal, Premises premises) {
        this.goal = goal;
        this.premises = premises;
        this.ontology = premises.reasoner().ontology;
        this.properties = premises.reasoner().properties;
        this.subject = goal.fact.subject();
        this.property = goal.fact.predicate();
        this.object = goal.fact.object();
    }

    void offerAll() {
        offerEquivalence();
        for (int below : ontology.subProperties.subjects.get(property)) {
            Fact lower = premises.data(subject, below, object);
            if (premises.holds(lower)) {
                goal.offer(
                        Rule.SUB_PROPERTY_OF,
                        List.of(lower, premises.schema(below, ontology.vocabulary.subPropertyOf(), property)));
            }
        }
        offerTurned();
        for (Axioms.Restriction restriction : ontology.restrictionsOn.get(property)) {
            Fact member = premises.type(subject, restriction.node());
            if (restriction.kind() == Axioms.Kind.VALUE && restriction.filler() == object && premises.holds(member)) {
                goal.offer(Rule.HAS_VALUE, premises.restriction(restriction, member));
            }
        }
        if (ontology.isConcluded(property) && property != ontology.vocabulary.type()) {
            offerInherited();
        }
        if (ontology.axioms.transitive.contains(property)) {
            Fact axiom = premises.schema(property, RDF.TYPE, premises.id(OWL.TRANSITIVEPROPERTY));
            offerWalks(List.of(property, property), steps -> {
                goal.offer(Rule.TRANSITIVE, List.of(axiom, steps.get(0), steps.get(1)));
            });
        }
        for (Axioms.Listing chain : ontology.chainsOf.get(property)) {
            offerWalks(
                    chain.members(),
                    steps -> goal.offer(Rule.CHAIN, premises.listing(OWL.PROPERTYCHAINAXIOM, chain, steps)));
        }
    }

    private void offerEquivalence() {
        int equivalence = ontology.equivalence(property);
        if (equivalence != Graph.ANY) {
            Rule rule = property == ontology.vocabulary.subClassOf() ? Rule.EQUIVALENT_CLASS : Rule.EQUIVALENT_PROPERTY;
            for (Fact stated :
                    List.of(premises.data(subject, equivalence, object), premises.data(object, equivalence, subject))) {
                Fact axiom = premises.schema(stated.subject(), equivalence, stated.object());
                if (premises.isStated(stated) && premises.isStated(axiom)) {
                    goal.offer(rule, List.of(stated, axiom));
                }
            }
        }
    }

    private void offerTurned() {
        for (int inverse : ontology.axioms.inverses.get(property)) {
            Fact turned = premises.data(object, inverse, subject);
            if (premises.holds(turned)) {
                Fact axiom = premises.schema(property, ontology.axioms.inverseOf, inverse);
                Fact stated = premises.isStated(axiom)
                        ? axiom
                        : premises.schema(inverse, ontology.axioms.inverseOf, property);
                goal.offer(Rule.INVERSE_OF, List.of(stated, turned));
            }
        }
        Fact turned = premises.data(object, property, subject);
        if (ontology.axioms.symmetric.contains(property) && premises.holds(turned)) {
            goal.offer(
                    Rule.SYMMETRIC,
                    List.of(premises.schema(property, RDF.TYPE, premises.id(OWL.SYMMETRICPROPERTY)), turned));
        }
    }

    private void offerInherited() {
        Rule rule = property == ontology.vocabulary.subClassOf() ? Rule.SUB_CLASS_OF : Rule.SUB_PROPERTY_OF;
        Reached parents = properties.premises(property).from(subject, true);
        for (int i = 0; i < parents.size() && goal.isOpen(); i++) {
            Fact upper = premises.schema(parents.term(i), property, object);
            if (premises.holds(upper)) {
                goal.offer(rule, List.of(premises.data(subject, property, parents.term(i)), upper));
            }
        }
    }

    /** Offers each way from the subject to the object along the properties. */
    private void offerWalks(List<Integer> steps, Consumer<List<Fact>> offer) {
        if (!goal.isOpen()) {
            return;
        }
        Reached[] leadingOn = new Reached[steps.size() + 1];
        leadingOn[steps.size()] = new Reached(premises.reasoner().tables);
        leadingOn[steps.size()].add(object, GraphSets.EVERY);
        for (int step = steps.size() - 1; step > 0; step--) {
            Reached later = leadingOn[step + 1];
            RuleRelation relation = properties.whole(steps.get(step));
            if (later.size() == 1) {
                leadingOn[step] = relation.from(later.term(0), false);
            } else {
                leadingOn[step] = new Reached(premises.reasoner().tables);
                for (int i = 0; i < later.size(); i++) {
                    relation.follow(later.term(i), false, GraphSets.EVERY, leadingOn[step]);
                }
            }
        }
        walk(subject, steps, leadingOn, new ArrayList<>(), offer);
    }

    private void walk(
            int from, List<Integer> steps, Reached[] leadingOn, List<Fact> taken, Consumer<List<Fact>> offer) {
        int step = taken.size();
        if (step == steps.size()) {
            offer.accept(List.copyOf(taken));
            return;
        } else if (step == steps.size() - 1 && step > 0) {
            taken.add(premises.data(from, steps.get(step), object));
            walk(object, steps, leadingOn, taken, offer);
            taken.remove(step);
            return;
        }
        // Any run of a transitive property can begin with a single step.
        boolean beginsRun = step == 0
                && steps.equals(List.of(property, property))
                && !ontology.isConcluded(property)
                && !ontology.loops(property);
        Reached next = beginsRun
                ? properties.premises(property).from(from, true)
                : premises.neighbours(from, steps.get(step), true);
        for (int i = 0; i < next.size() && goal.isOpen(); i++) {
            if (leadingOn[step + 1].graphsOf(next.term(i)) != GraphSets.NONE) {
                taken.add(premises.data(from, steps.get(step), next.term(i)));
                walk(next.term(i), steps, leadingOn, taken, offer);
                taken.remove(step);
            }
        }
    }
}
