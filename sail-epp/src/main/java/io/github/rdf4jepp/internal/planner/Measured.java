package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.Relay;

/** Adds an operator's rows, and the time that it takes, to its line. */
final class Measured extends Relay {
    private final PlanLine line;
    private final boolean takesTime;

    Measured(Frame frame, Operator input, PlanLine line, boolean takesTime) {
        super(frame, input);
        this.line = line;
        this.takesTime = takesTime;
        line.setResultSizeActual(0);
        line.setTotalTimeNanosActual(takesTime ? 0 : -1);
    }

    @Override
    public void open() {
        long began = now();
        input.open();
        note(0, began);
    }

    @Override
    public boolean next() {
        long began = now();
        boolean found = input.next();
        count = input.count;
        note(found ? count : 0, began);
        return found;
    }

    @Override
    public long total() {
        long began = now();
        long total = input.total();
        note(total, began);
        return total;
    }

    @Override
    public void restart() {
        input.restart();
    }

    private long now() {
        return takesTime ? System.nanoTime() : 0;
    }

    private void note(long rows, long began) {
        line.setResultSizeActual(
                line.getResultSizeActual() + Math.min(rows, Long.MAX_VALUE - line.getResultSizeActual()));
        line.setTotalTimeNanosActual(line.getTotalTimeNanosActual() + now() - began);
    }
}
