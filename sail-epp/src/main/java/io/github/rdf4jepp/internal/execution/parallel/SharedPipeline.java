package io.github.rdf4jepp.internal.execution.parallel;

import io.github.rdf4jepp.internal.execution.Execution;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.plan.SlotSet;
import java.util.List;
import java.util.function.Function;

/**
 * A pipeline that is read to its end, and that other threads help with once it has proved large. The query's thread buffers
 * rows of the first step, all threads take those through the later steps, and the results come in their usual order. Equal
 * rows that are close may come as one, with their counts added.
 */
public final class SharedPipeline extends Operator {
    private static final int WORK_BEFORE_SHARING = 1 << 15;
    private static final int WORK_PER_CHUNK = 1 << 12;
    private static final int MOST_ROWS_PER_CHUNK = 256;
    /** After a round that did not pay, the query does this many times its work so far alone. */
    private static final int PATIENCE = 4;
    /** Below this many ticks for each row made, handing rows between threads costs what the threads gain. */
    private static final int LEAST_WORK_PER_ROW = 6;
    /** The first round only shows whether sharing pays. */
    private static final int CHUNKS_OF_TRIAL = 8;

    private static final Round NO_ROUND = new Round(0, 1);

    private final int[] blank;
    private final Driver driver;
    private final RowBuffer driven;
    private final Lane own;
    private final Helpers helpers;

    private long began;
    private long aloneUntil;
    private int rowsPerChunk;
    private Round round = NO_ROUND;
    private int nextChunk;
    private boolean isStreaming;
    private RowBuffer made;
    private int nextRow;
    private int rowLimit;

    /**
     * A pipeline of two steps or more.
     *
     * @param firstBinds the slots that the first step may bind
     * @param outputs those that any may bind and that something reads
     * @param copier makes the later steps again, for another frame
     */
    public SharedPipeline(
            Frame frame,
            List<Operator> steps,
            SlotSet firstBinds,
            SlotSet outputs,
            Function<Frame, List<Operator>> copier) {
        super(frame);
        int[] outputSlots = outputs.toArray();
        this.blank = new int[row.length];
        this.driver = new Driver(steps.get(0), row, blank);
        this.driven = new RowBuffer(firstBinds.toArray());
        this.own = new Lane(frame, new Feed(frame, driven, blank), steps.subList(1, steps.size()), outputSlots);
        this.made = own.output;
        this.helpers = new Helpers(
                frame, copy -> new Lane(copy, new Feed(copy, driven, blank), copier.apply(copy), outputSlots));
    }

    /** Whether a pipeline of this run could ever get help. */
    public static boolean isPossible(Execution execution) {
        return execution.guard.crew().size() > 1
                && execution.scope.mayExplore()
                && !execution.reading.usesWeb()
                && execution.terms.forOtherThreads() != null;
    }

    @Override
    public void open() {
        System.arraycopy(row, 0, blank, 0, row.length);
        began = guard.work();
        aloneUntil = began + guard.crew().least(WORK_BEFORE_SHARING);
        rowsPerChunk = 0;
        driver.open();
    }

    @Override
    public boolean next() {
        while (true) {
            if (isStreaming) {
                if (own.pipeline.next()) {
                    count = own.pipeline.count;
                    return true;
                }
                isStreaming = false;
            } else if (nextRow < rowLimit) {
                count = made.read(nextRow++, row);
                return true;
            } else if (!proceed()) {
                close();
                return false;
            }
        }
    }

    @Override
    public void close() {
        if (isStreaming) {
            isStreaming = false;
            own.pipeline.close();
        }
        leaveBuffer();
        round = NO_ROUND;
        driver.close();
        helpers.dismiss();
    }

    private boolean proceed() {
        leaveBuffer();
        if (nextChunk < round.chunks()) {
            enter(nextChunk++);
        } else if (driver.isExhausted()) {
            return false;
        } else if (guard.work() < aloneUntil) {
            own.feed.follow(driver, aloneUntil);
            stream();
        } else {
            share();
        }
        return true;
    }

    private void leaveBuffer() {
        if (rowLimit > 0) {
            made.copySlots(blank, row);
            rowLimit = 0;
        }
    }

    private void enter(int chunk) {
        Round.Result result = round.result(chunk);
        if (result == null) {
            own.feed.replay(round.start(chunk), round.start(chunk + 1));
            stream();
        } else {
            made = result.output();
            nextRow = result.from();
            rowLimit = result.to();
        }
    }

    private void stream() {
        own.pipeline.open();
        isStreaming = true;
    }

    private void share() {
        int chunks = rowsPerChunk == 0 ? CHUNKS_OF_TRIAL : Round.MOST_CHUNKS;
        if (rowsPerChunk == 0) {
            rowsPerChunk = rowsFor(guard.work() - began, driver.given());
        }
        driver.fill(driven, rowsPerChunk * chunks);
        round = new Round(driven.size(), rowsPerChunk);
        nextChunk = 0;
        if (driven.size() == 0) {
            return;
        }
        long spent = helpers.run(round, own);
        long rows = round.made();
        if (spent < 0 || rows < 0 || spent < rows * guard.crew().least(LEAST_WORK_PER_ROW)) {
            helpers.dismiss();
            aloneUntil = guard.work() + PATIENCE * (guard.work() - began + 1);
            rowsPerChunk = 0;
        } else {
            rowsPerChunk = rowsFor(spent, driven.size());
        }
    }

    private int rowsFor(long work, long rows) {
        long fitting = guard.crew().least(WORK_PER_CHUNK) * rows / Math.max(1, work);
        return (int) Math.max(1, Math.min(MOST_ROWS_PER_CHUNK, fitting));
    }
}
