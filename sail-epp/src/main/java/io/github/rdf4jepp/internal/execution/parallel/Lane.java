package io.github.rdf4jepp.internal.execution.parallel;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.Batches;
import java.util.function.BiFunction;

/** One thread's copy of a pipeline's later steps, and the rows that it has made in this round. */
final class Lane {
    private static final int MOST_ROWS = 1 << 16;

    final Frame frame;
    final RowBuffer output;
    private final RowBuffer driven;
    private final Feed feed;
    private final Batches pipeline;

    Lane(Frame frame, RowBuffer driven, BiFunction<Frame, Batches, Batches> laterSteps, int[] outputSlots) {
        this.frame = frame;
        this.driven = driven;
        this.feed = new Feed(driven.slots);
        this.pipeline = laterSteps.apply(frame, feed);
        this.output = new RowBuffer(outputSlots);
    }

    /** Opens what a batch of the driver leads to. */
    Batches follow(Batch rows) {
        feed.follow(rows);
        pipeline.open();
        return pipeline;
    }

    /** Opens what some of the driver's buffered rows lead to. */
    Batches replay(int from, int to) {
        feed.replay(driven, from, to);
        pipeline.open();
        return pipeline;
    }

    boolean hasRoom() {
        return output.size() < MOST_ROWS / 2;
    }

    /** Adds what some of the buffered rows lead to, and tells whether all of that fit. */
    boolean run(int from, int to) {
        int first = output.size();
        Batches results = replay(from, to);
        for (Batch rows = results.next(); rows != null; rows = results.next()) {
            output.mergeAll(rows, frame.row, first);
            if (output.size() > MOST_ROWS - Batch.MOST_ROWS) {
                results.close();
                return false;
            }
        }
        return true;
    }
}
