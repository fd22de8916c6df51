package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.tuning.Batching;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Reads rows before they are asked for, and announces them to the next step. The window starts small, so that a query with
 * a {@code LIMIT} fetches little that it does not use.
 */
final class ReadAhead implements Operator {
    private final Operator input;
    private final Operator follower;
    private final Deque<Batch> ahead = new ArrayDeque<>();
    private int window;
    private boolean hasMore;

    /** The input's rows must have all the slots that the follower reads. */
    ReadAhead(Operator input, Operator follower) {
        this.input = input;
        this.follower = follower;
    }

    @Override
    public void open(Batch rows) {
        input.open(rows);
        window = Batching.FIRST_ROWS_READ_AHEAD;
        hasMore = true;
    }

    @Override
    public @Nullable Batch next() {
        while (hasMore && ahead.size() < window) {
            Batch rows = input.next();
            hasMore = rows != null;
            if (rows != null) {
                ahead.add(rows.copy(0, rows.size));
                follower.announce(rows);
            }
        }
        window = Math.min(Batching.MOST_ROWS_READ_AHEAD, window + 1);
        return ahead.poll();
    }

    @Override
    public void close() {
        hasMore = false;
        ahead.clear();
        input.close();
    }

    @Override
    public void announce(Batch rows) {
        input.announce(rows);
    }
}
