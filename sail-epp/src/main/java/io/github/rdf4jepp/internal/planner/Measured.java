package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.engine.relation.Counts;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import org.jspecify.annotations.Nullable;

/** Adds an operator's rows, and the time that it takes, to its line. */
final class Measured implements Operator {
    private final Operator input;
    private final PlanLine line;
    private final boolean takesTime;

    Measured(Operator input, PlanLine line, boolean takesTime) {
        this.input = input;
        this.line = line;
        this.takesTime = takesTime;
    }

    @Override
    public void open(Batch rows) {
        long began = now();
        input.open(rows);
        note(0, began);
    }

    @Override
    public @Nullable Batch next() {
        long began = now();
        Batch matches = input.next();
        long rows = 0;
        for (int i = 0; matches != null && i < matches.size; i++) {
            rows = Counts.add(rows, matches.counts[i]);
        }
        note(rows, began);
        return matches;
    }

    @Override
    public void close() {
        input.close();
    }

    @Override
    public void restart() {
        input.restart();
    }

    @Override
    public void announce(Batch rows) {
        input.announce(rows);
    }

    private long now() {
        return takesTime ? System.nanoTime() : 0;
    }

    private void note(long rows, long began) {
        line.setResultSizeActual(Counts.add(line.getResultSizeActual(), rows));
        line.setTotalTimeNanosActual(line.getTotalTimeNanosActual() + now() - began);
    }
}
