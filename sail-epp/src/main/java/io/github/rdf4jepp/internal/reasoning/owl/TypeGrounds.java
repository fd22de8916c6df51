package io.github.rdf4jepp.internal.reasoning.owl;

import io.github.rdf4jepp.internal.reasoning.proof.Fact;
import io.github.rdf4jepp.internal.reasoning.proof.ProofSearch;
import io.github.rdf4jepp.internal.reasoning.proof.Rule;
import io.github.rdf4jepp.internal.reasoning.relation.Reached;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.rdf4j.model.vocabulary.OWL;

/** The rules that can put a term in a class. */
final class TypeGrounds {
    private final ProofSearch.Goal goal;
    private final Premises premises;
    private final Ontology ontology;
    private final int term;
    private final int type;

    TypeGrounds(ProofSearch.Goal goal, Premises premises) {
        this.goal = goal;
        this.premises = premises;
        this.ontology = premises.reasoner().ontology;
        this.term = goal.fact.subject();
        this.type = goal.fact.object();
    }

    void offerAll() {
        offerFromOtherClasses();
        for (boolean asSubject : Types.ENDS) {
            int declaring = asSubject ? ontology.vocabulary.domain() : ontology.vocabulary.range();
            for (int property : ontology.typings(asSubject).subjects.get(type)) {
                Fact declared = premises.schema(property, declaring, type);
                forEachTriple(
                        property,
                        asSubject,
                        triple -> goal.offer(asSubject ? Rule.DOMAIN : Rule.RANGE, List.of(declared, triple)));
            }
        }
        ontology.restrictionsGiving.get(type).forEach(this::offerRestriction);
        for (Axioms.Listing intersection : ontology.intersectionsOf.get(type)) {
            List<Fact> parts = intersection.members().stream()
                    .map(part -> premises.type(term, part))
                    .toList();
            if (parts.stream().allMatch(premises::holds)) {
                goal.offer(Rule.INTERSECTION_OF, premises.listing(OWL.INTERSECTIONOF, intersection, parts));
            }
        }
    }

    private void offerFromOtherClasses() {
        Reached classes = premises.neighbours(term, ontology.vocabulary.type(), true);
        Types types = premises.reasoner().types();
        for (int i = 0; i < classes.size() && goal.isOpen(); i++) {
            int lower = classes.term(i);
            if (lower == type || !types.hierarchy.isWithin(lower, type)) {
                continue;
            }
            List<Fact> member = List.of(premises.type(term, lower));
            Fact below = premises.schema(lower, ontology.vocabulary.subClassOf(), type);
            if (premises.holds(below)) {
                goal.offer(Rule.SUB_CLASS_OF, List.of(member.get(0), below));
            }
            for (Axioms.Listing intersection : ontology.intersectionsOf.get(lower)) {
                if (intersection.members().contains(type)) {
                    goal.offer(Rule.INTERSECTION_OF, premises.listing(OWL.INTERSECTIONOF, intersection, member));
                }
            }
            for (Axioms.Listing union : ontology.unionsOf.get(type)) {
                if (union.members().contains(lower)) {
                    goal.offer(Rule.UNION_OF, premises.listing(OWL.UNIONOF, union, member));
                }
            }
        }
    }

    private void offerRestriction(Axioms.Restriction restriction) {
        int filler = restriction.filler();
        forEachTriple(restriction.property(), restriction.typesSubjects(), triple -> {
            if (restriction.kind() == Axioms.Kind.VALUE) {
                if (triple.object() == filler) {
                    goal.offer(Rule.HAS_VALUE, premises.restriction(restriction, triple));
                }
            } else if (restriction.kind() == Axioms.Kind.ALL) {
                Fact member = premises.type(triple.subject(), restriction.node());
                if (premises.holds(member)) {
                    goal.offer(Rule.ALL_VALUES_FROM, premises.restriction(restriction, member, triple));
                }
            } else if (filler == ontology.axioms.thing) {
                goal.offer(Rule.SOME_VALUES_FROM, premises.restriction(restriction, triple));
            } else if (premises.holds(premises.type(triple.object(), filler))) {
                goal.offer(
                        Rule.SOME_VALUES_FROM,
                        premises.restriction(restriction, triple, premises.type(triple.object(), filler)));
            }
        });
    }

    private void forEachTriple(int property, boolean asSubject, Consumer<Fact> action) {
        if (goal.isOpen()) {
            Reached others = premises.neighbours(term, property, asSubject);
            for (int i = 0; i < others.size() && goal.isOpen(); i++) {
                int other = others.term(i);
                action.accept(premises.data(asSubject ? term : other, property, asSubject ? other : term));
            }
        }
    }
}
