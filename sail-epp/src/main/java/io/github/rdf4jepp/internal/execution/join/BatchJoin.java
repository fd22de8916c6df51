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
    /** The frame's row at the opening; null while closed, since a large query has many joins and a long row. */
    private int @Nullable [] blank;

    /** The row on which the operator is open, between two batches. */
    private int @Nullable [] paused;

    private int mostRows = Batch.MOST_ROWS;
    private int limit = 1;

    private boolean joinsAll;

    /**
     * A join.
     *
     * @param binds the slots that the operator may bind
     * @param outputs the slots that it or the input may bind, and that something reads later
     * @param mergesRuns whether rows that follow each other are often equal, and may come as one
     */
    public BatchJoin(
            Frame frame, Batches input, Operator operator, SlotSet binds, SlotSet outputs, boolean mergesRuns) {
        this.row = frame.row;
        this.guard = frame.execution.guard;
        this.input = input;
        this.operator = operator;
        this.binds = binds.and(outputs).toArray();
        this.bound = new int[this.binds.length][];
        this.matches = new Matches(outputs.toArray());
        this.mergesRuns = mergesRuns;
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
        blank = row.clone();
        paused = null;
        matches.turnTo(null);
        operator.restart();
        input.open();
    }

    @Override
    public @Nullable Batch next() {
        for (int[] opening = blank; opening != null; opening = blank) {
            restore(paused == null ? opening : paused);
            if (matches.isDone()) {
                Batch rows = input.next();
                matches.turnTo(rows);
                if (rows == null) {
                    blank = null;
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
            restore(opening);
            if (matches.size() > 0) {
                grow();
                return matches.finish(row, mergesRuns);
            }
        }
        return null;
    }

    @Override
    public void close() {
        int[] opening = blank;
        if (opening != null) {
            if (paused != null) {
                restore(paused);
                operator.close();
            }
            blank = null;
            paused = null;
            restore(opening);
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
        boolean isOpen = paused != null;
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
        paused = isOpen ? row.clone() : null;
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

    private void restore(int[] saved) {
        System.arraycopy(saved, 0, row, 0, row.length);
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
