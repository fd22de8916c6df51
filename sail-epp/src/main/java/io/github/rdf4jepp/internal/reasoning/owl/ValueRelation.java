package io.github.rdf4jepp.internal.reasoning.owl;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.reasoning.relation.GraphSets;
import io.github.rdf4jepp.internal.reasoning.relation.Origins;
import io.github.rdf4jepp.internal.reasoning.relation.RuleRelation;
import io.github.rdf4jepp.internal.reasoning.relation.Sink;

/** What {@code owl:hasValue} gives its property: from each member of the restriction to the value. */
final class ValueRelation extends RuleRelation {
    private final Axioms.Restriction restriction;
    private final Reasoner reasoner;

    ValueRelation(Axioms.Restriction restriction, Reasoner reasoner) {
        super(reasoner.tables);
        this.restriction = restriction;
        this.reasoner = reasoner;
    }

    @Override
    public void follow(int term, boolean forward, int graphs, Sink sink) {
        if (forward) {
            int found = members().test(term);
            if (found != GraphSets.NONE) {
                sink.add(restriction.filler(), tables.sets.both(graphs, found));
            }
        } else if (term == restriction.filler()) {
            members().all().passTo(sink, graphs);
        }
    }

    @Override
    public void addOrigins(boolean forward, Origins origins) {
        if (forward) {
            members().addCandidates(origins);
        } else {
            origins.add(restriction.filler());
        }
    }

    @Override
    public double estimate(int term, boolean forward) {
        if (term == Graph.ANY || (!forward && term == restriction.filler())) {
            return reasoner.properties
                            .stored(reasoner.ontology.vocabulary.type())
                            .estimate(restriction.node(), false)
                    + 1;
        }
        return forward ? 1 : 0;
    }

    private Members members() {
        return reasoner.types().members(restriction.node());
    }
}
