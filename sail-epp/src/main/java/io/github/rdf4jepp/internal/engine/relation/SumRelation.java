package io.github.rdf4jepp.internal.engine.relation;

import io.github.rdf4jepp.internal.graph.Guard;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code e|f} where counts matter. */
public final class SumRelation extends Relation {
    private final List<Relation> operands;

    public SumRelation(Guard guard, List<Relation> operands) {
        super(guard);
        this.operands = operands;
    }

    @Override
    public Ends from(int start) {
        Iterator<Relation> remaining = operands.iterator();
        return new Chain() {
            @Override
            public @Nullable Ends open() {
                return remaining.hasNext() ? remaining.next().from(start) : null;
            }
        };
    }

    @Override
    public long between(int start, int end) {
        long count = 0;
        for (Relation operand : operands) {
            count = Counts.add(count, operand.between(start, end));
        }
        return count;
    }

    @Override
    public void prefetch(int[] starts, int from, int to) {
        operands.forEach(operand -> operand.prefetch(starts, from, to));
    }
}
