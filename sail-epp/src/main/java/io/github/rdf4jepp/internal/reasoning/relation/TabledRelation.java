package io.github.rdf4jepp.internal.reasoning.relation;

import io.github.rdf4jepp.internal.graph.Graph;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A relation that may be part of its own definition. Each term's pairs are derived once. */
public final class TabledRelation extends RuleRelation {
    /** For an estimate that would need itself. */
    private static final int GUESS = 10;

    private static final int DEEPEST_ESTIMATE = 2;

    private final Supplier<RuleRelation> define;
    private final Tables.Table forwards;
    private final Tables.Table backwards;
    private @Nullable RuleRelation definition;
    private boolean isEstimating;
    private double size = -1;

    /** The definition is asked for at the first use. */
    public TabledRelation(Supplier<RuleRelation> define, Tables tables) {
        super(tables);
        this.define = define;
        this.forwards = tables.table(term -> definition().from(term, true));
        this.backwards = tables.table(term -> definition().from(term, false));
    }

    @Override
    public void follow(int term, boolean forward, int graphs, Sink sink) {
        from(term, forward).passTo(sink, graphs);
    }

    @Override
    public Reached from(int term, boolean forward) {
        return (forward ? forwards : backwards).of(term);
    }

    @Override
    public Reached scanFrom(int term) {
        return definition().from(term, true);
    }

    @Override
    public int between(int subject, int object) {
        boolean forward = forwards.has(subject)
                || (!backwards.has(object)
                        && !(definition() instanceof RepeatedRelation repeated
                                && !repeated.prefersForward(subject, object)));
        return forward
                ? forwards.of(subject).graphsOf(object)
                : backwards.of(object).graphsOf(subject);
    }

    @Override
    public void addOrigins(boolean forward, Origins origins) {
        if (origins.enter(forward ? forwards : backwards)) {
            definition().addOrigins(forward, origins);
        }
    }

    /** Only the outermost relations are asked about a term, so that the work does not grow with the ways to reach one. */
    @Override
    public double estimate(int term, boolean forward) {
        if (isEstimating) {
            return GUESS;
        } else if (term == Graph.ANY && size >= 0) {
            return size;
        } else if (term != Graph.ANY && tables.estimating >= DEEPEST_ESTIMATE) {
            return GUESS;
        }
        isEstimating = true;
        tables.estimating++;
        try {
            double estimate = definition().estimate(term, forward);
            size = term == Graph.ANY ? estimate : size;
            return estimate;
        } finally {
            tables.estimating--;
            isEstimating = false;
        }
    }

    @Override
    public double originCount(boolean forward) {
        return definition() instanceof RepeatedRelation repeated && !isEstimating
                ? Math.min(repeated.originCount(forward), estimate(Graph.ANY, forward))
                : super.originCount(forward);
    }

    private RuleRelation definition() {
        if (definition == null) {
            definition = define.get();
        }
        return definition;
    }
}
