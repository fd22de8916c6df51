package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import org.jspecify.annotations.Nullable;

/** Gives a row as often as it counts, for a step that must see each solution. */
public final class Repeat implements Operator {
    private final Operator input;
    private final Execution execution;
    private @Nullable Batch current;
    private int next;
    private long given;

    /** The plan that gives each of another's rows with a count of one. */
    public record Plan(PhysicalPlan input) implements PhysicalPlan {
        @Override
        public Operator operator(Frame frame) {
            return new Repeat(input.operator(frame), frame.execution);
        }
    }

    private Repeat(Operator input, Execution execution) {
        this.input = input;
        this.execution = execution;
    }

    @Override
    public void open(Batch rows) {
        current = null;
        input.open(rows);
    }

    @Override
    public @Nullable Batch next() {
        Batch rows = current;
        if (rows == null) {
            rows = input.next();
            if (rows == null || rows.countsOnce()) {
                return rows;
            }
            next = 0;
            given = 0;
        }
        execution.guard.tick();
        Batch one = rows.copy(next, next + 1);
        one.counts = Batch.ONES;
        if (++given == execution.listable(rows.counts[next])) {
            given = 0;
            next++;
        }
        current = next < rows.size ? rows : null;
        return one;
    }

    @Override
    public void close() {
        current = null;
        input.close();
    }

    @Override
    public void announce(Batch rows) {
        input.announce(rows);
    }
}
