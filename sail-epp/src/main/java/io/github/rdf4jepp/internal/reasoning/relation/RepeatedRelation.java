package io.github.rdf4jepp.internal.reasoning.relation;

import io.github.rdf4jepp.internal.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * The regular path {@code before* / core / after*}, once or for a transitive property many times. That is what a property
 * comes to when its chains have it at one end, so one breadth-first search finds its pairs.
 */
public final class RepeatedRelation extends RuleRelation {
    private static final int TYPICAL_DEPTH = 4;
    private static final int MOST_TO_TRY = 48;

    private final @Nullable RuleRelation before;
    private final RuleRelation core;
    private final @Nullable RuleRelation after;
    private final boolean isTransitive;

    /** Null stands for no steps before, or after. */
    public RepeatedRelation(
            @Nullable RuleRelation before, RuleRelation core, @Nullable RuleRelation after, boolean isTransitive) {
        super(core.tables);
        this.before = before;
        this.core = core;
        this.after = after;
        this.isTransitive = isTransitive;
    }

    @Override
    public void follow(int term, boolean forward, int graphs, Sink sink) {
        from(term, forward).passTo(sink, graphs);
    }

    @Override
    public Reached from(int term, boolean forward) {
        RuleRelation first = forward ? before : after;
        RuleRelation last = forward ? after : before;
        Reached ends = new Reached(tables);
        Reached starts = first == null ? tables.nothing() : new Reached(tables);
        begin(term, GraphSets.EVERY, forward, starts, ends);
        while (true) {
            tables.guard.tick();
            int start = starts.take();
            if (first != null && start >= 0) {
                first.follow(starts.term(start), forward, starts.graphs(start), starts);
                core.follow(starts.term(start), forward, starts.graphs(start), ends);
                continue;
            }
            int end = ends.take();
            if (end < 0) {
                return ends;
            }
            if (last != null) {
                last.follow(ends.term(end), forward, ends.graphs(end), ends);
            }
            if (isTransitive) {
                begin(ends.term(end), ends.graphs(end), forward, starts, ends);
            }
        }
    }

    @Override
    public void addOrigins(boolean forward, Origins origins) {
        RuleRelation first = forward ? before : after;
        core.addOrigins(forward, origins);
        if (first != null) {
            first.addOrigins(forward, origins);
        }
    }

    /** The first steps say little about a hierarchy, so a short search tells a leaf from a root. */
    @Override
    public double estimate(int term, boolean forward) {
        double all = TYPICAL_DEPTH * core.estimate(Graph.ANY, forward);
        if (term == Graph.ANY) {
            return all;
        } else if (!core.isPlain() || before != null || after != null) {
            return TYPICAL_DEPTH * (1 + core.estimate(term, forward));
        }
        Reached trial = new Reached(tables);
        trial.add(term, GraphSets.EVERY);
        for (int next = trial.take(); next >= 0; next = trial.take()) {
            double more = core.estimate(trial.term(next), forward);
            if (trial.size() + more > MOST_TO_TRY) {
                return Math.max(trial.size() + more, Math.sqrt(all * MOST_TO_TRY));
            }
            core.follow(trial.term(next), forward, GraphSets.EVERY, trial);
        }
        return trial.size() - 1;
    }

    @Override
    public double originCount(boolean forward) {
        return core.isPlain() ? core.originCount(forward) : super.originCount(forward);
    }

    /** Whether a search for a pair had better start from its subject. */
    boolean prefersForward(int subject, int object) {
        return core.estimate(subject, true) <= Math.max(2, core.estimate(object, false));
    }

    private void begin(int term, int graphs, boolean forward, Reached starts, Reached ends) {
        if ((forward ? before : after) == null) {
            core.follow(term, forward, graphs, ends);
        } else {
            starts.add(term, graphs);
        }
    }
}
