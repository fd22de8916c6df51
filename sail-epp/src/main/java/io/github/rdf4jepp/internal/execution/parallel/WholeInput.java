package io.github.rdf4jepp.internal.execution.parallel;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.batch.Batch;
import io.github.rdf4jepp.internal.execution.join.Pipeline;
import io.github.rdf4jepp.internal.execution.join.UnionAll;
import io.github.rdf4jepp.internal.graph.Guard;
import io.github.rdf4jepp.internal.graph.WorkerPool;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.tuning.Threading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Reads a plan to its end. Once that has proved to be much work, other threads help: each takes morsels of the first step's
 * rows through its own operators for the later steps, into its own collector, and the collectors are merged.
 *
 * @param <T> what keeps the rows
 */
public final class WholeInput<T extends Collector<T>> {
    private final Frame frame;
    private final Guard guard;
    private final Plan plan;
    private final Function<Frame, T> collectors;
    private final Pipeline[] pipelines;

    /**
     * The plan.
     *
     * @param pipelines their rows together are the input
     * @param isOrdered whether they read {@link Execution#ordered ordered} graphs
     * @param isShareable whether any thread may run them and the collector, in any order
     */
    public record Plan(List<Pipeline.Plan> pipelines, boolean isOrdered, boolean isShareable) {
        /** The input of which these slots are read. */
        public static Plan of(PhysicalPlan input, SlotSet read, boolean isOrdered, boolean isShareable) {
            List<PhysicalPlan> parts =
                    isShareable && input instanceof UnionAll.Plan union ? union.branches() : List.of(input);
            List<Pipeline.Plan> pipelines = new ArrayList<>();
            for (PhysicalPlan part : parts) {
                pipelines.add(
                        part instanceof Pipeline.Plan own
                                ? own
                                : new Pipeline.Plan(List.of(new Pipeline.Step(part, read, false)), false));
            }
            return new Plan(pipelines, isOrdered, isShareable);
        }
    }

    /** The function makes the collector for a worker's frame. */
    public WholeInput(Frame frame, Plan plan, Function<Frame, T> collectors) {
        this.frame = plan.isOrdered ? frame : frame.in(frame.execution.unordered());
        this.guard = frame.execution.guard;
        this.plan = plan;
        this.collectors = collectors;
        this.pipelines = new Pipeline[plan.pipelines.size()];
        Supplier<Frame> frames = this.frame.alternatives();
        Arrays.setAll(pipelines, i -> plan.pipelines.get(i).operator(frames.get()));
    }

    /** Gives an empty collector all the rows, for the frame's row as it is. */
    public void readInto(T collector) {
        boolean mayShare = plan.isShareable && guard.workers().size() > 1 && frame.execution.terms.isSpelledAsColumns();
        if (mayShare && readWithHelp(collector)) {
            return;
        }
        for (Pipeline pipeline : pipelines) {
            pipeline.open(Batch.ONE_ROW);
            for (Batch rows = pipeline.next(); rows != null; rows = pipeline.next()) {
                collector.add(rows);
            }
        }
    }

    /** A worker has only a share of the memory. If it fails, all is undone, so that the query's thread can try alone. */
    private boolean readWithHelp(T collector) {
        WorkerPool pool = guard.workers();
        long began = guard.work();
        long aloneUntil = began + pool.least(Threading.WORK_BEFORE_SHARING);
        for (int i = 0; i < pipelines.length; i++) {
            Pipeline pipeline = pipelines[i];
            pipeline.open(Batch.ONE_ROW);
            Morsels morsels = new Morsels(pipeline, guard);
            for (Batch rows = morsels.next(false); rows != null; rows = morsels.next(false)) {
                long before = guard.work();
                pipeline.follow(rows, collector::add);
                morsels.note(rows.size, guard.work() - before);
                long work = guard.work() - began;
                if (guard.work() < aloneUntil || !pays(morsels, work, collector)) {
                    continue;
                } else if (!new Team<>(frame, plan.pipelines.get(i), morsels, collectors).finish(collector)) {
                    pipeline.close();
                    collector.clear();
                    return false;
                }
                aloneUntil = morsels.isDone() ? aloneUntil : guard.work() + Threading.PAUSE_AFTER_LOSS * work;
            }
        }
        return true;
    }

    private boolean pays(Morsels morsels, long work, T collector) {
        WorkerPool pool = guard.workers();
        return pool.idle() > 0
                && guard.available() >= guard.limit() / 2
                && (pool.isEager()
                        || (morsels.isMostWorkLater()
                                && work >= (long) Threading.LEAST_WORK_PER_ENTRY * collector.size()));
    }
}
