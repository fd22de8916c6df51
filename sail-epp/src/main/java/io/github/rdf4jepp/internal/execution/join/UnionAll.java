package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code UNION}: the matches of each branch in turn. */
public final class UnionAll implements Operator {
    private final Operator[] branches;
    private final boolean isOnWeb;
    private Batch input = Batch.ONE_ROW;
    private int current;

    /** The plan of a union. On the Web, all branches start their look-ups together. */
    public record Plan(List<PhysicalPlan> branches, boolean isOnWeb) implements PhysicalPlan {
        @Override
        public Operator operator(Frame frame) {
            return new UnionAll(this, frame);
        }
    }

    private UnionAll(Plan plan, Frame frame) {
        branches = new Operator[plan.branches.size()];
        Supplier<Frame> frames = frame.alternatives();
        Arrays.setAll(branches, i -> plan.branches.get(i).operator(frames.get()));
        isOnWeb = plan.isOnWeb;
        current = branches.length;
    }

    @Override
    public void open(Batch rows) {
        if (isOnWeb) {
            announce(rows);
        }
        input = rows;
        current = 0;
        branches[0].open(rows);
    }

    @Override
    public @Nullable Batch next() {
        while (current < branches.length) {
            Batch matches = branches[current].next();
            if (matches != null) {
                return matches;
            } else if (++current < branches.length) {
                branches[current].open(input);
            }
        }
        return null;
    }

    @Override
    public void close() {
        if (current < branches.length) {
            branches[current].close();
            current = branches.length;
        }
    }

    @Override
    public void announce(Batch rows) {
        for (Operator branch : branches) {
            branch.announce(rows);
        }
    }
}
