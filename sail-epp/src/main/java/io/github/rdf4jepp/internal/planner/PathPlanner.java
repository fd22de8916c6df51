package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.Cursor;
import io.github.rdf4jepp.internal.execution.Demand;
import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.PhysicalPlan;
import io.github.rdf4jepp.internal.execution.RowByRow;
import io.github.rdf4jepp.internal.execution.batch.Pace;
import io.github.rdf4jepp.internal.execution.scan.MetVariables;
import io.github.rdf4jepp.internal.execution.scan.PathGraphs;
import io.github.rdf4jepp.internal.execution.scan.PathOrigins;
import io.github.rdf4jepp.internal.execution.scan.PathPlan;
import io.github.rdf4jepp.internal.execution.scan.PathScan;
import io.github.rdf4jepp.internal.execution.scan.PathVariables;
import io.github.rdf4jepp.internal.execution.scan.WalkScan;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.plan.WalkSlots;
import io.github.rdf4jepp.internal.planner.safety.PathSafety;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the stages of a path: it chooses a graph, values for its variables and an origin, and then searches. */
final class PathPlanner {
    private static final int[] NO_SLOTS = {};

    private final Planner planner;
    private final Frame frame;
    private final Node.PathMatch path;
    private final Inflow inflow;
    private final Demand.Mode mode;
    private final List<Stage> stages = new ArrayList<>();
    private final int[] lookedUp;
    private SlotSet bound;
    private boolean listsAll;
    private @Nullable PathPlan plan;

    PathPlanner(Planner planner, Node.PathMatch path, Inflow inflow, Demand.Mode mode) {
        this.planner = planner;
        this.frame = planner.frame;
        this.path = path;
        this.inflow = inflow;
        this.mode = mode;
        this.bound = inflow.known().certain();
        this.lookedUp =
                path.place().web() == null ? NO_SLOTS : new PathSafety(path, frame.slots).origins(this::isBound);
    }

    private void chooseSettings() {
        Node.PathMatch match = path;
        if (match.place().graph() != Slots.NONE) {
            choose(SlotSet.of(match.place().graph()), () -> own -> new PathGraphs(own, match), null);
        }
        if (match.variables().isEmpty()) {
            return;
        } else if (match.place().web() == null) {
            choose(SlotSet.of(Slots.of(match.variables())), () -> cursor(PathVariables::new), null);
            return;
        }
        choose(
                PathPlan.settings(match).and(match.shape().possible()),
                () -> {
                    SlotSet ends = SlotSet.of(match.start(), match.end())
                            .and(match.shape().possible());
                    Demand all = new Demand(ends, Demand.Mode.ROWS, Pace.ROW);
                    Steps search = new Steps();
                    search.add(
                            new RowByRow.Plan(ends, all, cursor((own, shared) -> new PathOrigins(own, shared, false))),
                            ends,
                            false,
                            false);
                    search.add(
                            new RowByRow.Plan(
                                    ends, all, search(null, new Demand(SlotSet.EMPTY, Demand.Mode.SET, Pace.ROW))),
                            SlotSet.EMPTY,
                            false,
                            false);
                    PhysicalPlan whole = search.plan();
                    return cursor((own, shared) -> new MetVariables(own, shared, whole));
                },
                null);
    }

    /**
     * The stages, of which the last is the search.
     *
     * @param live the slots that are read afterwards
     * @param tested those that the next member reads, if it is a test that could as well run before the search
     */
    List<Stage> stages(SlotSet live, SlotSet tested) {
        chooseSettings();
        boolean hasEnd = isBound(path.start()) || isBound(path.end());
        boolean mayHaveEnd = inflow.known().possible().plus(bound).meets(SlotSet.of(path.start(), path.end()));
        boolean backward = hasEnd ? !isBound(path.start()) : !mayHaveEnd && gainsByListingEnds(live, tested);
        String direction = direction(hasEnd, backward);
        int origin = backward ? path.end() : path.start();
        int target = backward ? path.start() : path.end();
        // A remote service may leave unbound what the Web's safety check took its word for.
        if (!hasEnd || frame.execution.reading.usesWeb()) {
            SlotSet before = bound;
            listOrigins(origin, backward, tested.has(origin) && (origin == target || !tested.has(target)));
            bound = mayHaveEnd ? before : bound;
            listsAll = !hasEnd && !mayHaveEnd && path.place().web() == null;
        }
        SlotSet binds = path.shape().possible().minus(bound);
        stages.add(new Stage(
                path.shape(),
                binds,
                maySearchOnceForAll(origin, target) ? origin : Slots.NONE,
                mode,
                (demand, context) -> planner.shown(
                        () -> planner.labels.path(
                                path, direction + (context == null ? "" : ", one search for all"), lookedUp),
                        () -> planner.rows(path, inflow),
                        () -> new RowByRow.Plan(
                                planner.writes(path.shape(), binds), demand, search(context, demand)))));
        return stages;
    }

    private boolean maySearchOnceForAll(int origin, int target) {
        return planner.rewrites
                && isBound(origin)
                && !isBound(target)
                && !inflow.known().possible().has(target)
                && path.spec().walks() == null
                && frame.execution.scope.mayExplore()
                && path.place().web() == null;
    }

    /** The listing has a line of its own only where a test comes between it and the search. */
    private void listOrigins(int origin, boolean backward, boolean isTested) {
        choose(
                SlotSet.of(origin),
                () -> cursor((own, shared) -> new PathOrigins(own, shared, backward)),
                isTested ? () -> "Origins (" + planner.labels.variables(SlotSet.of(origin)) + ")" : null);
    }

    private boolean isBound(int slot) {
        return planner.costs.isBound(slot, bound);
    }

    /**
     * A test of the end can spare its search. And if only the end is read, all that is asked of each is whether it has a
     * start, or how many.
     */
    private boolean gainsByListingEnds(SlotSet live, SlotSet tested) {
        SlotSet read = tested.has(path.start()) != tested.has(path.end()) ? tested : live;
        return planner.rewrites
                && (mode != Demand.Mode.ROWS || read.equals(tested))
                && read.has(path.end())
                && !read.has(path.start())
                && path.place().web() == null
                && TripleSizes.graphOf(path.place(), frame).isLocal()
                && TripleSizes.graphOf(path.place(), frame).findsByObject();
    }

    private String direction(boolean hasEnd, boolean backward) {
        if (hasEnd) {
            return backward ? "backward" : isBound(path.end()) ? "from both ends" : "forward";
        }
        return path.start() == path.end()
                ? "cycles"
                : backward ? "backward from every end" : "forward from every start";
    }

    private void choose(SlotSet slots, Supplier<Function<Frame, Cursor>> cursor, @Nullable Supplier<String> label) {
        SlotSet binds = slots.and(path.shape().possible()).minus(bound);
        Shape shape = new Shape(binds, binds, path.shape().mentioned(), SlotSet.EMPTY, 0);
        Shape announced = new Shape(
                binds, binds, shape.mentioned(), SlotSet.EMPTY, path.shape().traits());
        stages.add(new Stage(
                path.variables().isEmpty() ? shape : announced, binds, Slots.NONE, mode, (demand, context) -> {
                    Supplier<PhysicalPlan> stage =
                            () -> new RowByRow.Plan(planner.writes(shape, binds), demand, cursor.get());
                    return label == null ? stage.get() : planner.shown(label, () -> -1, stage);
                }));
        bound = bound.plus(slots);
    }

    private Function<Frame, Cursor> search(@Nullable SlotSet context, Demand demand) {
        boolean isAnchored = inflow.known().anchors(path);
        WalkSlots walks = path.walks();
        return walks == null
                ? cursor((own, shared) -> new PathScan(own, shared, isAnchored, context))
                : cursor((own, shared) -> new WalkScan(own, shared, walks, isAnchored, demand.live(), repeats(demand)));
    }

    private static WalkScan.Repeats repeats(Demand demand) {
        return switch (demand.mode()) {
            case ROWS -> WalkScan.Repeats.GIVEN;
            case TOTALS -> WalkScan.Repeats.COUNTED;
            case SET -> WalkScan.Repeats.DROPPED;
        };
    }

    private Function<Frame, Cursor> cursor(BiFunction<Frame, PathPlan, Cursor> maker) {
        if (plan == null) {
            plan = PathPlan.of(
                    frame, path, mode != Demand.Mode.SET, SlotSet.of(lookedUp), listsAll, planner.patterns());
        }
        PathPlan shared = plan;
        return own -> maker.apply(own, shared);
    }
}
