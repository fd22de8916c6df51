package io.github.rdf4jepp.internal.execution.parallel;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.Batches;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.plan.SlotSet;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline that is read to its end, and that other threads help with once it has proved large. The query's thread buffers
 * rows of the first step, all threads take those through the later steps, and the results come in their usual order. Equal
 * rows that are close may come as one, with their counts added.
 */
public final class SharedPipeline implements Batches {
    private static final int WORK_BEFORE_SHARING = 1 << 16;
    private static final int WORK_PER_CHUNK = 1 << 13;

    /** After a round that did not pay, the query does this many times its work so far alone. */
    private static final int PATIENCE = 4;

    /** Below this many ticks for each row made, handing rows between threads costs what the threads gain. */
    private static final int LEAST_WORK_PER_ROW = 6;

    /** The first round only shows whether sharing pays. */
    private static final int CHUNKS_OF_TRIAL = 8;

    private static final Round NO_ROUND = new Round(0, 1);

    private final int[] row;

    private final Guard guard;
    private final Batches driver;
    private final RowBuffer driven;
    private final Lane own;
    private final Helpers helpers;
    private final Feed made;

    private long began;
    private long aloneUntil;
    private long drivenRows;
    private int rowsPerChunk;
    private Round round = NO_ROUND;
    private int nextChunk;

    /** The first of the buffered rows that is in no round yet. */
    private int nextDriven;

    /** The own lane or what some lane has made, while that is being read. */
    private @Nullable Batches current;

    /** The frame's row at the opening; null while closed. */
    private int @Nullable [] blank;

    /**
     * A pipeline of two steps or more.
     *
     * @param driver the first step's rows
     * @param driverSlots the slots that the first step may bind and that something reads
     * @param outputs those that any step may bind and that the reader reads
     * @param laterSteps joins some rows with the later steps, in this frame or a helper's
     */
    public SharedPipeline(
            Frame frame,
            Batches driver,
            SlotSet driverSlots,
            SlotSet outputs,
            BiFunction<Frame, Batches, Batches> laterSteps) {
        int[] outputSlots = outputs.toArray();
        this.row = frame.row;

        this.guard = frame.execution.guard;
        this.driver = driver;
        this.driven = new RowBuffer(driverSlots.toArray());
        this.own = new Lane(frame, driven, laterSteps, outputSlots);
        this.helpers = new Helpers(frame, copy -> new Lane(copy, driven, laterSteps, outputSlots));
        this.made = new Feed(outputSlots);
    }

    /** Whether a pipeline of this run could ever get help. */
    public static boolean isPossible(Execution execution) {
        return execution.guard.workers().size() > 1 && execution.terms.isSpelledAsColumns();
    }

    @Override
    public void open() {
        blank = row.clone();
        began = guard.work();
        aloneUntil = began + guard.workers().least(WORK_BEFORE_SHARING);
        drivenRows = 0;
        rowsPerChunk = 0;

        driver.open();
    }

    @Override
    public @Nullable Batch next() {
        while (blank != null) {
            System.arraycopy(blank, 0, row, 0, row.length);
            Batch rows = current == null ? null : current.next();
            if (rows != null) {
                return rows;
            }
            current = proceed();
            if (current == null) {
                close();
            }
        }
        return null;
    }

    @Override
    public void close() {
        int[] opening = blank;
        if (opening != null) {
            blank = null;
            if (current != null) {
                current.close();
            }
            current = null;
            round = NO_ROUND;
            driven.clear();
            nextDriven = 0;
            System.arraycopy(opening, 0, row, 0, row.length);
            driver.close();
            helpers.dismiss();
        }
    }

    /** Opens the next rows, or gives null if there are none. */
    private @Nullable Batches proceed() {
        if (nextChunk >= round.chunks() && guard.work() >= aloneUntil && drivenRows > 0) {
            share();
        }
        if (nextChunk < round.chunks()) {
            return enter(nextChunk++);
        } else if (nextDriven < driven.size()) {
            int from = nextDriven;
            nextDriven = driven.size();
            return own.replay(from, nextDriven);
        }
        Batch rows = drive();
        return rows == null ? null : own.follow(rows);
    }

    private @Nullable Batch drive() {
        Batch rows = driver.next();
        drivenRows += rows == null ? 0 : rows.size;
        return rows;
    }

    private Batches enter(int chunk) {
        Round.Result result = round.result(chunk);
        if (result == null) {
            return own.replay(round.start(chunk), round.start(chunk + 1));
        }
        made.replay(result.output(), result.from(), result.to());
        return made;
    }

    private void share() {
        int chunks = rowsPerChunk == 0 ? CHUNKS_OF_TRIAL : Round.MOST_CHUNKS;
        if (rowsPerChunk == 0) {
            rowsPerChunk = rowsFor(guard.work() - began, drivenRows);
        }
        int rows = buffer(rowsPerChunk * chunks);
        round = new Round(rows, rowsPerChunk);
        nextDriven = rows;
        nextChunk = 0;
        if (rows == 0) {
            return;
        }
        long spent = helpers.run(round, own);
        long results = round.made();
        if (spent < 0 || results < 0 || spent < results * guard.workers().least(LEAST_WORK_PER_ROW)) {
            helpers.dismiss();
            aloneUntil = guard.work() + PATIENCE * (guard.work() - began + 1);
            rowsPerChunk = 0;
        } else {
            rowsPerChunk = rowsFor(spent, rows);
        }
    }

    /** Has up to so many of the driver's rows wait in the buffer, and tells how many do. */
    private int buffer(int most) {
        driven.dropFirst(nextDriven);
        nextDriven = 0;
        while (driven.size() < most) {
            Batch rows = drive();
            if (rows == null) {
                break;
            }
            driven.addAll(rows, row);
        }
        return Math.min(most, driven.size());
    }

    private int rowsFor(long work, long rows) {
        long fitting = guard.workers().least(WORK_PER_CHUNK) * rows / Math.max(1, work);
        return (int) Math.max(1, Math.min(Batch.MOST_ROWS, fitting));
    }
}
