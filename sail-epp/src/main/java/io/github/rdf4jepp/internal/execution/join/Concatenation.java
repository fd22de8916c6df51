package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.batch.Batches;
import io.github.rdf4jepp.internal.plan.SlotSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code UNION}. */
public final class Concatenation extends Operator {
    private final Frame frame;
    private final Operator[] branches;
    private final boolean isOnWeb;
    private int current;

    /** The rows of each branch in turn. On the Web, all branches start their look-ups together. */
    public Concatenation(Frame frame, List<Operator> branches, boolean isOnWeb) {
        super(frame);
        this.frame = frame;
        this.isOnWeb = isOnWeb;
        this.branches = branches.toArray(new Operator[0]);
        this.current = this.branches.length;
    }

    @Override
    public void open() {
        if (isOnWeb) {
            announce();
        }
        current = 0;
        branches[0].open();
    }

    @Override
    public boolean next() {
        while (current < branches.length) {
            if (branches[current].next()) {
                count = branches[current].count;
                return true;
            } else if (++current < branches.length) {
                branches[current].open();
            }
        }
        return false;
    }

    @Override
    public long total() {
        long total = branches[0].total();
        while (++current < branches.length) {
            branches[current].open();
            total = Counts.add(total, branches[current].total());
        }
        return total;
    }

    @Override
    public void close() {
        if (current < branches.length) {
            branches[current].close();
            current = branches.length;
        }
    }

    @Override
    public @Nullable Batches batches(SlotSet outputs) {
        return isOnWeb ? null : new BatchChain(frame, branches, outputs);
    }

    @Override
    public void announce() {
        for (Operator branch : branches) {
            branch.announce();
        }
    }
}
