package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.graph.Guard;
import org.jspecify.annotations.Nullable;

/** Gives a row as often as it counts, for a step that must see each solution. */
public final class Repeat implements Operator {
    private final Operator input;
    private final Guard guard;
    private @Nullable Batch current;
    private int next;
    private long given;

    /** The plan that gives each of another's rows with a count of one. */
    public record Plan(PhysicalPlan input) implements PhysicalPlan {
        @Override
        public Operator operator(Frame frame) {
            return new Repeat(input.operator(frame), frame.execution.guard);
        }
    }

    private Repeat(Operator input, Guard guard) {
        this.input = input;
        this.guard = guard;
    }

    /** The count, if it is one that can be listed as rows. */
    public static long listable(long count) {
        if (count > Integer.MAX_VALUE) {
            throw Counts.tooManyWalks(Integer.MAX_VALUE);
        }
        return count;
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
        guard.tick();
        Batch one = rows.copy(next, next + 1);
        one.counts = Batch.ONES;
        if (++given == listable(rows.counts[next])) {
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
