package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.Relay;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Reads rows before they are asked for, and announces them to the next step. The window starts small, so that a query with
 * a {@code LIMIT} fetches little that it does not use.
 */
public final class ReadAhead extends Relay {
    private static final int FIRST_WINDOW = 8;
    private static final int LARGEST_WINDOW = 256;

    private final Operator follower;
    private final Deque<Ahead> ahead = new ArrayDeque<>();

    /** The row as the input left it. */
    private final int[] inputRow;

    private int window;
    private boolean isOpen;
    private boolean hasMore;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Ahead(int[] row, long count) {}

    /** The follower is the step that will be opened on each row. */
    public ReadAhead(Frame frame, Operator input, Operator follower) {
        super(frame, input);
        this.follower = follower;
        this.inputRow = new int[row.length];
    }

    @Override
    public void open() {
        input.open();
        System.arraycopy(row, 0, inputRow, 0, row.length);
        window = FIRST_WINDOW;
        isOpen = true;
        hasMore = true;
    }

    @Override
    public boolean next() {
        System.arraycopy(inputRow, 0, row, 0, row.length);
        while (hasMore && ahead.size() < window) {
            hasMore = input.next();
            if (hasMore) {
                ahead.add(new Ahead(row.clone(), input.count));
                follower.announce();
            }
        }
        System.arraycopy(row, 0, inputRow, 0, row.length);
        window = Math.min(LARGEST_WINDOW, window + 1);
        Ahead first = ahead.poll();
        if (first == null) {
            isOpen = false;
            return false;
        }
        System.arraycopy(first.row, 0, row, 0, row.length);
        count = first.count;
        return true;
    }

    @Override
    public void close() {
        if (isOpen) {
            isOpen = false;
            ahead.clear();
            System.arraycopy(inputRow, 0, row, 0, row.length);
            input.close();
        }
    }
}
