package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.NotShareable;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.batch.Batches;
import io.github.rdf4jepp.internal.execution.join.BatchJoin;
import io.github.rdf4jepp.internal.execution.join.BatchRows;
import io.github.rdf4jepp.internal.execution.join.Pipeline;
import io.github.rdf4jepp.internal.execution.join.ReadAhead;
import io.github.rdf4jepp.internal.execution.join.Repeat;
import io.github.rdf4jepp.internal.execution.parallel.SharedPipeline;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.SlotSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Connects the steps of a pipeline: row by row, in batches, or in batches that threads share. */
final class Pipelines {
    private Pipelines() {}

    static Operator rowByRow(Frame frame, List<Step> steps) {
        List<Operator> operators = new ArrayList<>();
        for (Step step : steps) {
            Operator operator = step.maker().get();
            boolean isVolatile = step.shape().is(Shape.Trait.VOLATILE);
            boolean isRemote = step.shape().is(Shape.Trait.WEB) || step.shape().is(Shape.Trait.SERVICE);
            if (!operators.isEmpty() && (isVolatile || isRemote)) {
                Operator before = Pipeline.of(frame, operators);
                before = isVolatile && step.followsRows() ? new Repeat(frame, before) : before;
                operators.clear();
                operators.add(isRemote ? new ReadAhead(frame, before, operator) : before);
            }
            operators.add(operator);
        }
        return Pipeline.of(frame, operators);
    }

    static Operator inBatches(Frame frame, List<Step> steps) {
        return new BatchRows(frame, afterFirst(frame, steps, first(frame, steps)));
    }

    /** The copier plans the same steps for a helper's frame. */
    static Operator shared(Frame frame, List<Step> steps, Function<Frame, List<Step>> copier) {
        SlotSet driven = steps.get(0).outputs();
        return new BatchRows(
                frame,
                new SharedPipeline(
                        frame,
                        first(frame, steps),
                        driven,
                        steps.get(steps.size() - 1).outputs(),
                        (lane, input) -> {
                            List<Step> own = lane.equals(frame) ? steps : copier.apply(lane);
                            // The later steps rely on what the first one binds.
                            if (own.size() != steps.size()
                                    || !own.get(0).outputs().equals(driven)) {
                                throw new NotShareable();
                            }
                            return afterFirst(lane, own, input);
                        }));
    }

    private static Batches first(Frame frame, List<Step> steps) {
        return BatchJoin.over(frame, steps.get(0).maker().get(), steps.get(0).outputs());
    }

    private static Batches afterFirst(Frame frame, List<Step> steps, Batches first) {
        Batches rows = first;
        for (Step step : steps.subList(1, steps.size())) {
            rows = new BatchJoin(
                    frame, rows, step.maker().get(), step.shape().possible(), step.outputs(), step.mergesRuns());
        }
        return rows;
    }
}
