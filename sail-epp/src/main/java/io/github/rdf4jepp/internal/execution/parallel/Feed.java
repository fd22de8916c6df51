package io.github.rdf4jepp.internal.execution.parallel;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import org.jspecify.annotations.Nullable;

/** The first step of a shared pipeline: some buffered rows of the real one, or that one itself for a while. */
final class Feed extends Operator {
    private final RowBuffer rows;
    private final int[] blank;
    private @Nullable Driver live;
    private long workLimit;
    private int next;
    private int limit;

    /** The blank row is the frame's as it was when the pipeline began. */
    Feed(Frame frame, RowBuffer rows, int[] blank) {
        super(frame);
        this.rows = rows;
        this.blank = blank;
    }

    void replay(int from, int to) {
        live = null;
        next = from;
        limit = to;
    }

    /** Gives the driver's rows until the query has done so much work. */
    void follow(Driver driver, long untilWork) {
        live = driver;
        workLimit = untilWork;
        driver.resume();
    }

    @Override
    public void open() {}

    @Override
    public boolean next() {
        Driver driver = live;
        if (driver != null) {
            if (guard.work() < workLimit && driver.next()) {
                count = driver.count();
                return true;
            }
        } else if (next < limit) {
            count = rows.read(next++, row);
            return true;
        }
        close();
        return false;
    }

    @Override
    public void close() {
        if (live != null) {
            live.pause();
        }
        replay(0, 0);
        rows.copySlots(blank, row);
    }
}
