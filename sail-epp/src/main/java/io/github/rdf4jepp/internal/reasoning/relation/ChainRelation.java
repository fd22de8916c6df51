package io.github.rdf4jepp.internal.reasoning.relation;

import java.util.List;

/** Several relations, one after the other. */
public final class ChainRelation extends RuleRelation {
    private final List<RuleRelation> steps;

    private ChainRelation(List<RuleRelation> steps) {
        super(steps.get(0).tables);
        this.steps = steps;
    }

    /** The one step itself, or their chain. */
    public static RuleRelation of(List<RuleRelation> steps) {
        return steps.size() == 1 ? steps.get(0) : new ChainRelation(steps);
    }

    @Override
    public void follow(int term, boolean forward, int graphs, Sink sink) {
        Reached level = new Reached(tables);
        step(0, forward).follow(term, forward, graphs, level);
        for (int step = 1; step < steps.size() && level.size() > 0; step++) {
            Reached next = new Reached(tables);
            for (int i = 0; i < level.size(); i++) {
                step(step, forward)
                        .follow(level.term(i), forward, level.graphs(i), step == steps.size() - 1 ? sink : next);
            }
            level = next;
        }
    }

    @Override
    public void addOrigins(boolean forward, Origins origins) {
        step(0, forward).addOrigins(forward, origins);
    }

    @Override
    public double estimate(int term, boolean forward) {
        return step(0, forward).estimate(term, forward);
    }

    @Override
    public int bound() {
        int bound = GraphSets.EVERY;
        for (RuleRelation step : steps) {
            bound = tables.sets.both(bound, step.bound());
        }
        return bound;
    }

    private RuleRelation step(int index, boolean forward) {
        return steps.get(forward ? index : steps.size() - 1 - index);
    }
}
