package io.github.rdf4jepp.internal.engine.relation;

import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.tuning.Searching;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code e/f} where counts matter. Walks that meet in a middle term go on as one, with a count, so dead ends cannot
 * multiply the work. The first operand is read in growing batches, so the first rows come early.
 */
public final class ProductRelation extends Relation {
    private final List<Relation> operands;
    /** All operands but the last, if a pair is to be looked for from its end too. */
    private final @Nullable Relation front;

    private int lastStart = Graph.ANY;
    private int lastEnd = Graph.ANY;
    private long lastCount;

    /** {@code isLocal} says whether look-ups that come one by one are cheap. */
    public ProductRelation(Guard guard, List<Relation> operands, boolean isLocal) {
        super(guard);
        this.operands = operands;
        int last = operands.size() - 1;
        if (!isLocal || !operands.get(last).isSet()) {
            front = null;
        } else {
            front = last == 1 ? operands.get(0) : new ProductRelation(guard, operands.subList(0, last), false);
        }
    }

    /** The last operand shares its work among pairs with one end. Only a start that comes again has all its ends listed. */
    @Override
    public long between(int start, int end) {
        if (front == null || (start == lastStart && end != lastEnd)) {
            return super.between(start, end);
        } else if (start != lastStart) {
            long count = 0;
            Relation last = operands.get(operands.size() - 1);
            try (Ends middles = front.from(start)) {
                while (middles.next()) {
                    guard.tick();
                    count = Counts.add(count, Counts.multiply(middles.count, last.between(middles.end, end)));
                }
            }
            lastStart = start;
            lastEnd = end;
            lastCount = count;
        }
        return lastCount;
    }

    @Override
    public Ends from(int start) {
        Ends first = operands.get(0).from(start);
        return new Chain() {
            private long batch = Searching.FIRST_MIDDLES;
            private @Nullable Counts middles;

            @Override
            public @Nullable Ends open() {
                Counts reached = replaceMiddles();
                while (reached.size() < batch && first.next()) {
                    reached.put(first.end, first.count);
                }
                if (reached.size() == 0) {
                    return null;
                }
                batch *= Searching.GROWTH_OF_MIDDLES;
                for (Relation operand : operands.subList(1, operands.size() - 1)) {
                    Ends further = reached.through(operand);
                    reached = replaceMiddles();
                    reached.addAll(further, 1);
                }
                return reached.through(operands.get(operands.size() - 1));
            }

            private Counts replaceMiddles() {
                if (middles != null) {
                    middles.release();
                }
                middles = new Counts(guard);
                return middles;
            }

            @Override
            public void close() {
                super.close();
                first.close();
                if (middles != null) {
                    middles.release();
                }
            }
        };
    }

    @Override
    public void prefetch(int[] starts, int from, int to) {
        operands.get(0).prefetch(starts, from, to);
    }
}
