package io.github.rdf4jepp.internal.reasoning.owl;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.reasoning.Hierarchy;
import io.github.rdf4jepp.internal.reasoning.relation.GraphSets;
import io.github.rdf4jepp.internal.reasoning.relation.Origins;
import io.github.rdf4jepp.internal.reasoning.relation.RuleRelation;
import io.github.rdf4jepp.internal.reasoning.relation.Sink;
import io.github.rdf4jepp.internal.reasoning.relation.Tables;

/** A relation, and then any number of steps up a hierarchy. */
final class InheritedRelation extends RuleRelation {
    static final int TYPICAL_ANCESTORS = 4;
    private static final int MOST_TO_ESTIMATE = 128;

    private final RuleRelation premises;
    private final Hierarchy hierarchy;

    InheritedRelation(RuleRelation premises, Hierarchy hierarchy, Tables tables) {
        super(tables);
        this.premises = premises;
        this.hierarchy = hierarchy;
    }

    @Override
    public void follow(int term, boolean forward, int graphs, Sink sink) {
        if (forward) {
            premises.follow(term, true, graphs, (direct, found) -> inherit(direct, found, sink));
        } else {
            for (int below : hierarchy.below(term)) {
                premises.follow(below, false, graphs, sink);
            }
        }
    }

    /** Gives the term and all above it. */
    void inherit(int term, int graphs, Sink sink) {
        int[] above = hierarchy.above(term);
        tables.guard.spend(above.length);
        for (int ancestor : above) {
            sink.add(ancestor, graphs);
        }
    }

    @Override
    public void addOrigins(boolean forward, Origins origins) {
        premises.addOrigins(forward, origins);
        if (!forward) {
            origins.closeUnder(this, term -> inherit(term, GraphSets.EVERY, origins));
        }
    }

    /** Below a term with many descendants, the guess lies between those that were seen and all there are. */
    @Override
    public double estimate(int term, boolean forward) {
        if (term == Graph.ANY || forward) {
            return TYPICAL_ANCESTORS * (term == Graph.ANY ? premises.estimate(term, forward) : 1);
        }
        int[] below = hierarchy.fewBelow(term, MOST_TO_ESTIMATE);
        if (below == null) {
            return Math.sqrt(MOST_TO_ESTIMATE * (1 + premises.estimate(Graph.ANY, false)));
        }
        double sum = 0;
        for (int lower : below) {
            sum += premises.estimate(lower, false);
        }
        return sum;
    }
}
