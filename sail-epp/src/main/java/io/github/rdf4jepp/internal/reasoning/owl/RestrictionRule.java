package io.github.rdf4jepp.internal.reasoning.owl;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.reasoning.relation.GraphSets;
import io.github.rdf4jepp.internal.reasoning.relation.Origins;
import io.github.rdf4jepp.internal.reasoning.relation.Reached;
import io.github.rdf4jepp.internal.reasoning.relation.RuleRelation;
import io.github.rdf4jepp.internal.reasoning.relation.Tables;

/** A restriction: a term is in its class by a neighbour that is a given term, or is in another class. */
final class RestrictionRule implements ClassRule {
    /** Starting from the neighbours' class pays if that is this many times smaller than the property. */
    private static final int LEAST_GAIN = 16;

    private final Axioms.Restriction restriction;
    private final Reasoner reasoner;
    private final Tables tables;
    private final RuleRelation property;
    private final boolean forward;
    private final boolean isValue;

    RestrictionRule(Axioms.Restriction restriction, Reasoner reasoner) {
        this.restriction = restriction;
        this.reasoner = reasoner;
        this.tables = reasoner.tables;
        this.property = reasoner.properties.whole(restriction.property());
        this.forward = restriction.typesSubjects();
        this.isValue = restriction.kind() == Axioms.Kind.VALUE;
    }

    @Override
    public int test(int term, int known) {
        GraphSets sets = tables.sets;
        if (isValue) {
            return sets.either(known, property.between(term, restriction.filler()));
        } else if (takesAnyNeighbour()) {
            return sets.either(
                    known, reasoner.properties.ends(restriction.property()).leads(term, true));
        } else if (!forward && !tables.terms.isResource(term)) {
            return known;
        }
        Members neighbours = neighbours();
        int[] found = {known};
        property.follow(term, forward, GraphSets.EVERY, (neighbour, graphs) -> {
            if (!sets.covers(found[0], graphs)) {
                found[0] = sets.either(found[0], sets.both(graphs, neighbours.test(neighbour)));
            }
        });
        return found[0];
    }

    @Override
    public void addMembers(Reached members) {
        addTested(members, tables);
    }

    @Override
    public void addCandidates(Origins candidates) {
        if (isValue) {
            property.follow(restriction.filler(), false, GraphSets.EVERY, candidates);
        } else if (!takesAnyNeighbour()
                && neighbours().isPlain()
                && LEAST_GAIN * neighbours().estimate() < property.estimate(Graph.ANY, forward)) {
            Reached neighbours = neighbours().all();
            for (int i = 0; i < neighbours.size(); i++) {
                property.follow(neighbours.term(i), !forward, GraphSets.EVERY, candidates);
            }
        } else {
            property.addOrigins(forward, candidates);
        }
    }

    @Override
    public double estimate() {
        return isValue ? property.estimate(restriction.filler(), false) : property.originCount(forward);
    }

    @Override
    public int bound() {
        return property.bound();
    }

    @Override
    public boolean isPlain() {
        return property.isPlain() && (isValue || takesAnyNeighbour());
    }

    @Override
    public int depth() {
        return property.isPlain() && !isPlain() ? 1 + neighbours().depth() : ClassRule.super.depth();
    }

    private boolean takesAnyNeighbour() {
        return restriction.kind() == Axioms.Kind.SOME && restriction.filler() == reasoner.ontology.axioms.thing;
    }

    private Members neighbours() {
        return reasoner.types().members(forward ? restriction.filler() : restriction.node());
    }
}
