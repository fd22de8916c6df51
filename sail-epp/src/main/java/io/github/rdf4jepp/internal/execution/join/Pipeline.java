package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Gate;
import io.github.rdf4jepp.internal.execution.Operator;
import java.util.List;

/** A join that opens each step on each row of the steps before it. */
public final class Pipeline extends Operator {
    private final Operator[] steps;

    /** The product of the counts of the steps before each. */
    private final long[] counts;

    /** The last step that is open. */
    private int depth = -1;

    private boolean isFresh;

    private Pipeline(Frame frame, List<Operator> steps) {
        super(frame);
        this.steps = steps.toArray(new Operator[0]);
        this.counts = new long[this.steps.length];
        counts[0] = 1;
    }

    /** The join of the steps. That of none has one row. */
    public static Operator of(Frame frame, List<Operator> steps) {
        if (steps.isEmpty()) {
            return new Gate(frame) {
                @Override
                protected boolean passes() {
                    return true;
                }
            };
        }
        return steps.size() == 1 ? steps.get(0) : new Pipeline(frame, steps);
    }

    @Override
    public void open() {
        for (Operator step : steps) {
            step.restart();
        }
        depth = 0;
        isFresh = true;
        steps[0].open();
    }

    @Override
    public boolean next() {
        Operator[] all = steps;
        int at = depth;
        boolean found = at >= 0 && (isFresh ? all[0].next() : resume(all[at]));
        isFresh = false;
        while (true) {
            if (found) {
                long times = all[at].count;
                long product = times == 1 ? counts[at] : Counts.multiply(counts[at], times);
                if (at + 1 == all.length) {
                    depth = at;
                    count = product;
                    return true;
                }
                counts[++at] = product;
                found = all[at].first();
            } else if (--at < 0) {
                depth = -1;
                return false;
            } else {
                found = resume(all[at]);
            }
        }
    }

    private static boolean resume(Operator step) {
        return !step.endsHere() && step.next();
    }

    @Override
    public void close() {
        while (depth >= 0) {
            steps[depth--].close();
        }
    }

    @Override
    public void announce() {
        steps[0].announce();
    }
}
