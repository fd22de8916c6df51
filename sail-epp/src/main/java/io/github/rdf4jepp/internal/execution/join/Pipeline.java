package io.github.rdf4jepp.internal.execution.join;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.batch.Gather;
import io.github.rdf4jepp.internal.plan.SlotSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A join: each step is opened on the batches of the steps before it. */
public final class Pipeline implements Operator {
    private final List<Step> steps;
    private final Operator[] operators;
    private final Gather[] gathers;

    /** What each step is open on. */
    private final Batch[] inputs;

    /** The last step that is open. */
    private int depth = -1;

    /** The step whose end is that of the rows. */
    private int floor;

    /**
     * One step.
     *
     * @param carried the slots that a later step or the pipeline's reader needs, and that are not the same in all rows
     * @param mergesRuns whether rows that follow each other often differ only in what is no longer carried
     */
    public record Step(PhysicalPlan plan, SlotSet carried, boolean mergesRuns) {}

    /**
     * The plan of a pipeline.
     *
     * @param readsAhead whether the second step is told of its rows before their turn, for its remote look-ups
     */
    public record Plan(List<Step> steps, boolean readsAhead) implements PhysicalPlan {
        @Override
        public Pipeline operator(Frame frame) {
            return new Pipeline(this, frame);
        }
    }

    private Pipeline(Plan plan, Frame frame) {
        steps = plan.steps;
        operators = new Operator[steps.size()];
        gathers = new Gather[operators.length];
        inputs = new Batch[operators.length];
        for (int i = 0; i < operators.length; i++) {
            operators[i] = steps.get(i).plan.operator(frame);
            gathers[i] = new Gather(steps.get(i).carried.toArray(), frame.row);
        }
        if (plan.readsAhead) {
            operators[0] = new ReadAhead(operators[0], operators[1]);
        }
    }

    @Override
    public void open(Batch rows) {
        for (Operator operator : operators) {
            operator.restart();
        }
        floor = 0;
        depth = 0;
        inputs[0] = rows;
        operators[0].open(rows);
    }

    /** In place of {@link #next}: the first step's next rows, or null. Several threads can then {@link #follow} those. */
    public @Nullable Batch drive() {
        Batch matches = operators[0].next();
        return matches == null ? null : complete(0, matches);
    }

    /** Gives the reader all that the later steps make of some rows from {@link #drive}, be they another pipeline's. */
    public void follow(Batch driven, Consumer<Batch> reader) {
        if (operators.length == 1) {
            reader.accept(driven);
            return;
        }
        floor = 1;
        depth = 1;
        inputs[1] = driven;
        operators[1].open(driven);
        for (Batch rows = next(); rows != null; rows = next()) {
            reader.accept(rows);
        }
    }

    @Override
    public @Nullable Batch next() {
        while (depth >= floor) {
            Batch matches = operators[depth].next();
            if (matches == null) {
                depth--;
            } else if (depth + 1 == operators.length) {
                return complete(depth, matches);
            } else {
                Batch rows = complete(depth, matches);
                inputs[++depth] = rows;
                operators[depth].open(rows);
            }
        }
        return null;
    }

    @Override
    public void close() {
        while (depth >= 0) {
            operators[depth--].close();
        }
    }

    @Override
    public void announce(Batch rows) {
        operators[0].announce(rows);
    }

    private Batch complete(int step, Batch matches) {
        Gather gather = gathers[step];
        Batch rows = step == 0 ? gather.complete(inputs[0], matches) : gather.join(inputs[step], matches);
        return rows.size > 1 && steps.get(step).mergesRuns ? gather.mergeRuns() : rows;
    }
}
