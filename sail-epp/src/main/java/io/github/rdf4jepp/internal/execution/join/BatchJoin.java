package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.Batches;
import io.github.rdf4jepp.internal.execution.batch.Matches;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.plan.SlotSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Joins batches with one operator. An operator that cannot take a batch at once is opened on each row, and pauses
 * wherever the matches fill a batch. Batches begin with one row and double, so a reader who stops early has not paid for
 * much more than was read.
 */
public final class BatchJoin implements Batches {
    /** Matches are handed on once the search for further ones has taken this much work. */
    private static final int MOST_WORK_AHEAD = 1 << 14;

    private static final int UNCHARGED_ROWS = 64;

    private final int[] row;
    private final Guard guard;
    private final Batches input;
    private final Operator operator;
    private final int[] binds;
    private final int[][] bound;
    private final Matches matches;
    private final boolean mergesRuns;
    private final int[] blank;
    private final int[] paused;

    private int mostRows = Batch.MOST_ROWS;
    private int limit = 1;
    private boolean isActive;
    private boolean isPaused;
    private boolean joinsAll;

    /**
     * A join.
     *
     * @param binds the slots that the operator may bind
     * @param outputs the slots that it or the input may bind, and that something reads later
     * @param mergesRuns whether rows that follow each other are often equal, and may come as one
     */
    public BatchJoin(Frame frame, Batches input, Operator operator, SlotSet binds, SlotSet outputs, boolean mergesRuns) {
        this.row = frame.row;
        this.guard = frame.execution.guard;
        this.input = input;
        this.operator = operator;
        this.binds = binds.and(outputs).toArray();
        this.bound = new int[this.binds.length][];
        this.matches = new Matches(outputs.toArray());
        this.mergesRuns = mergesRuns;
        this.blank = new int[row.length];
        this.paused = new int[row.length];
    }

    /** An operator's rows, of which these slots are read. */
    public static Batches over(Frame frame, Operator operator, SlotSet outputs) {
        Batches own = operator.batches(outputs);
        return own != null ? own : new BatchJoin(frame, new OneRow(), operator, outputs, outputs, false);
    }

    /** The same, where no row may be looked for before it is asked for. */
    public static Batches rowByRow(Frame frame, Operator operator, SlotSet outputs) {
        BatchJoin join = new BatchJoin(frame, new OneRow(), operator, outputs, outputs, false);
        join.mostRows = 1;
        return join;
    }

    @Override
    public void open() {
        copy(row, blank);
        isActive = true;
        isPaused = false;
        matches.turnTo(null);
        operator.restart();
        input.open();
    }

    @Override
    public @Nullable Batch next() {
        while (isActive) {
            copy(isPaused ? paused : blank, row);
            if (matches.isDone()) {
                Batch rows = input.next();
                matches.turnTo(rows);
                if (rows == null) {
                    isActive = false;
                    break;
                }
                joinsAll = operator.prepare(rows);
            }
            matches.clear(Math.max(limit, matches.input().size));
            if (joinsAll) {
                operator.joinAll(matches);
            } else {
                joinEach();
            }
            copy(blank, row);
            if (matches.size() > 0) {
                grow();
                return matches.finish(row, mergesRuns);
            }
        }
        return null;
    }

    @Override
    public void close() {
        if (isActive) {
            isActive = false;
            if (isPaused) {
                copy(paused, row);
                operator.close();
            }
            copy(blank, row);
            input.close();
        }
    }

    private void joinEach() {
        Operator step = operator;
        Matches found = matches;
        Batch rows = found.input();
        for (int i = 0; i < binds.length; i++) {
            bound[i] = found.column(binds[i]);
        }
        long workLimit = guard.work() + MOST_WORK_AHEAD;
        boolean isOpen = isPaused;
        do {
            if (!isOpen) {
                rows.load(found.next, row);
            }
            isOpen = isOpen ? step.next() : step.first();
            if (isOpen) {
                take(step, found);
                isOpen = !step.endsHere();
            }
            found.next += isOpen ? 0 : 1;
        } while (!found.isDone() && found.room() > 0 && (guard.work() < workLimit || found.size() == 0));
        isPaused = isOpen;
        if (isOpen) {
            copy(row, paused);
        }
    }

    private void take(Operator step, Matches found) {
        int at = found.size();
        for (int i = 0; i < binds.length; i++) {
            bound[i][at] = row[binds[i]];
        }
        found.add(step.count);
        int run = Math.min(step.ready, found.room());
        if (run > 0) {
            for (int i = 0; i < binds.length; i++) {
                if (!step.copyReady(binds[i], bound[i], at + 1, run)) {
                    Arrays.fill(bound[i], at + 1, at + 1 + run, row[binds[i]]);
                }
            }
            step.ready -= run;
            found.repeatLast(run);
        }
    }

    private void grow() {
        if (matches.size() >= limit && limit < mostRows) {
            if (limit == UNCHARGED_ROWS && !guard.chargeIfAmple((long) mostRows * matches.bytesPerRow())) {
                mostRows = limit;
            } else {
                limit *= 2;
            }
        }
    }

    private static void copy(int[] from, int[] into) {
        System.arraycopy(from, 0, into, 0, from.length);
    }

    /** The frame's row itself. */
    private static final class OneRow implements Batches {
        private final Batch batch = new Batch(new int[0]);
        private boolean isPending;

        @Override
        public void open() {
            batch.clear(1);
            batch.counts[batch.size++] = 1;
            isPending = true;
        }

        @Override
        public @Nullable Batch next() {
            boolean isFirst = isPending;
            isPending = false;
            return isFirst ? batch : null;
        }

        @Override
        public void close() {
            isPending = false;
        }
    }
}
