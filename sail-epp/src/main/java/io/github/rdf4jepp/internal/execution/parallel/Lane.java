package io.github.rdf4jepp.internal.execution.parallel;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.join.Pipeline;
import java.util.ArrayList;
import java.util.List;

/** One thread's copy of a pipeline, and the rows that it has made in this round. */
final class Lane {
    private static final int MOST_ROWS = 1 << 16;

    final Frame frame;
    final Feed feed;
    final Operator pipeline;
    final RowBuffer output;

    Lane(Frame frame, Feed feed, List<Operator> laterSteps, int[] outputSlots) {
        List<Operator> steps = new ArrayList<>(List.of(feed));
        steps.addAll(laterSteps);
        this.frame = frame;
        this.feed = feed;
        this.pipeline = Pipeline.of(frame, steps);
        this.output = new RowBuffer(outputSlots);
    }

    boolean hasRoom() {
        return output.size() < MOST_ROWS / 2;
    }

    /** Adds what some of the driver's rows lead to, and tells whether all of that fit. */
    boolean run(int from, int to) {
        int first = output.size();
        int[] row = frame.row;
        feed.replay(from, to);
        pipeline.open();
        while (pipeline.next()) {
            output.merge(row, pipeline.count, first);
            if (output.size() == MOST_ROWS) {
                pipeline.close();
                return false;
            }
        }
        return true;
    }
}
