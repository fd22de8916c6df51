package io.github.rdf4jepp.internal.execution.parallel;

import io.github.rdf4jepp.internal.execution.Operator;

/** The real first step of a shared pipeline. While it pauses, the frame's row is free for others. */
final class Driver {
    private final Operator step;
    private final int[] row;
    private final int[] blank;
    private final int[] paused;
    private boolean isExhausted = true;
    private long given;

    Driver(Operator step, int[] row, int[] blank) {
        this.step = step;
        this.row = row;
        this.blank = blank;
        this.paused = new int[row.length];
    }

    /** Opens the step, and pauses. */
    void open() {
        isExhausted = false;
        given = 0;
        step.restart();
        step.open();
        pause();
    }

    boolean next() {
        isExhausted = !step.next();
        given++;
        return !isExhausted;
    }

    long count() {
        return step.count;
    }

    /** About how many rows it has given since it was opened. */
    long given() {
        return given;
    }

    boolean isExhausted() {
        return isExhausted;
    }

    void pause() {
        System.arraycopy(row, 0, paused, 0, row.length);
        System.arraycopy(blank, 0, row, 0, row.length);
    }

    void resume() {
        System.arraycopy(paused, 0, row, 0, row.length);
    }

    /** Makes up to so many further rows the buffer's. */
    void fill(RowBuffer rows, int most) {
        rows.truncate(0);
        resume();
        while (rows.size() < most && next()) {
            rows.add(row, step.count);
        }
        pause();
    }

    /** It must be pausing. */
    void close() {
        if (!isExhausted) {
            isExhausted = true;
            resume();
            step.close();
        }
    }
}
