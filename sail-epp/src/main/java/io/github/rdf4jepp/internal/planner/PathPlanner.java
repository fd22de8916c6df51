package io.github.rdf4jepp.internal.planner;

import io.github.rdf4jepp.internal.execution.Frame;
import io.github.rdf4jepp.internal.execution.Operator;
import io.github.rdf4jepp.internal.execution.join.Pipeline;
import io.github.rdf4jepp.internal.execution.scan.MetVariables;
import io.github.rdf4jepp.internal.execution.scan.PathGraphs;
import io.github.rdf4jepp.internal.execution.scan.PathOrigins;
import io.github.rdf4jepp.internal.execution.scan.PathScan;
import io.github.rdf4jepp.internal.execution.scan.PathVariable;
import io.github.rdf4jepp.internal.execution.scan.Programs;
import io.github.rdf4jepp.internal.execution.scan.WalkScan;
import io.github.rdf4jepp.internal.graph.Graph;
import io.github.rdf4jepp.internal.plan.Node;
import io.github.rdf4jepp.internal.plan.Shape;
import io.github.rdf4jepp.internal.plan.SlotSet;
import io.github.rdf4jepp.internal.plan.Slots;
import io.github.rdf4jepp.internal.plan.WalkSlots;
import io.github.rdf4jepp.internal.planner.safety.LeadingPredicates;
import io.github.rdf4jepp.internal.planner.safety.PathSafety;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.eclipse.rdf4j.query.algebra.Service;
import org.jspecify.annotations.Nullable;

/** Makes the stages of a path: it chooses a graph, values for its variables and an origin, and then searches. */
final class PathPlanner {
    private static final int[] NO_SLOTS = {};

    private final Planner planner;
    private final Frame frame;
    private final Node.PathMatch path;
    private final Entry entry;
    private final Demand.Mode mode;
    private final List<Stage> stages = new ArrayList<>();
    private final int[] lookedUp;
    private SlotSet bound;
    private @Nullable Programs programs;

    PathPlanner(Planner planner, Node.PathMatch path, Entry entry, Demand.Mode mode) {
        this.planner = planner;
        this.frame = planner.frame;
        this.path = path;
        this.entry = entry;
        this.mode = mode;
        this.bound = entry.known().certain();
        this.lookedUp =
                path.place().web() == null ? NO_SLOTS : new PathSafety(path, frame.slots).origins(this::isBound);
    }

    private void chooseSettings() {
        if (path.place().graph() != Slots.NONE) {
            choose(SlotSet.of(path.place().graph()), () -> new PathGraphs(frame, path));
        }
        if (path.place().web() != null) {
            if (!path.variables().isEmpty()) {
                choose(
                        Programs.settings(path).and(path.shape().possible()),
                        () -> new MetVariables(
                                frame,
                                programs(),
                                Pipeline.of(
                                        frame,
                                        List.of(
                                                new PathOrigins(frame, programs(), false),
                                                search(null, new Demand(SlotSet.EMPTY, Demand.Mode.SET))))));
            }
        } else if (!path.variables().isEmpty()) {
            path.spec()
                    .grammar()
                    .variables(path.spec().path())
                    .forEach((name, position) -> choose(
                            SlotSet.of(Objects.requireNonNull(path.variables().get(name))),
                            () -> new PathVariable(frame, programs(), name, position)));
        }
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
        boolean mayHaveEnd = entry.known().possible().plus(bound).meets(SlotSet.of(path.start(), path.end()));
        boolean backward = hasEnd ? !isBound(path.start()) : !mayHaveEnd && gainsByListingEnds(live, tested);
        String direction = direction(hasEnd, backward);
        int origin = backward ? path.end() : path.start();
        int target = backward ? path.start() : path.end();
        // A remote service may leave unbound what the Web's safety check took its word for.
        if (!hasEnd || frame.execution.reading.usesWeb()) {
            SlotSet before = bound;
            listOrigins(origin, backward, tested.has(origin) && (origin == target || !tested.has(target)));
            bound = mayHaveEnd ? before : bound;
            if (!hasEnd && !mayHaveEnd && path.place().web() == null) {
                programs().listAll();
            }
        }
        stages.add(new Stage(
                path.shape(),
                path.shape().possible().minus(bound),
                maySearchOnceForAll(origin, target) ? origin : Slots.NONE,
                mode,
                (demand, context) -> planner.shown(
                        () -> planner.labels.path(
                                path, direction + (context == null ? "" : ", one search for all"), lookedUp),
                        () -> planner.rows(path, entry),
                        () -> search(context, demand))));
        return stages;
    }

    private boolean maySearchOnceForAll(int origin, int target) {
        return planner.rewrites
                && isBound(origin)
                && !isBound(target)
                && !entry.known().possible().has(target)
                && path.spec().walks() == null
                && frame.execution.scope.mayExplore()
                && path.place().web() == null;
    }

    /** The listing has a line of its own only where a test comes between it and the search. */
    private void listOrigins(int origin, boolean backward, boolean isTested) {
        Supplier<Operator> origins = () -> new PathOrigins(frame, programs(), backward);
        Supplier<String> label = () -> "Origins (" + planner.labels.variables(SlotSet.of(origin)) + ")";
        choose(SlotSet.of(origin), isTested ? () -> planner.shown(label, () -> -1, origins) : origins);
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

    private void choose(SlotSet slots, Supplier<Operator> operator) {
        SlotSet binds = slots.and(path.shape().possible()).minus(bound);
        Shape shape = new Shape(binds, binds, path.shape().mentioned(), SlotSet.EMPTY, 0);
        Shape announced = new Shape(
                binds, binds, shape.mentioned(), SlotSet.EMPTY, path.shape().traits());
        stages.add(new Stage(
                path.variables().isEmpty() ? shape : announced,
                binds,
                Slots.NONE,
                mode,
                (demand, context) -> operator.get()));
        bound = bound.plus(slots);
    }

    private Operator search(@Nullable SlotSet context, Demand demand) {
        boolean isAnchored = entry.known().anchors(path);
        WalkSlots walks = path.walks();
        return walks == null
                ? new PathScan(frame, programs(), isAnchored, context)
                : new WalkScan(frame, programs(), walks, isAnchored, demand.live(), repeats(demand));
    }

    private static WalkScan.Repeats repeats(Demand demand) {
        return switch (demand.mode()) {
            case ROWS -> WalkScan.Repeats.GIVEN;
            case TOTALS -> WalkScan.Repeats.COUNTED;
            case SET -> WalkScan.Repeats.DROPPED;
        };
    }

    private Programs programs() {
        if (programs == null) {
            Service service = path.place().web();
            Graph web = service == null
                    ? null
                    : frame.execution.scope.web(service.isSilent(), LeadingPredicates.of(path.spec()));
            programs = new Programs(frame, path, mode != Demand.Mode.SET, web, lookedUp, planner.patterns());
        }
        return programs;
    }
}
